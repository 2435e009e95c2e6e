/* Loads the two modules as shared libraries, and does as each word of its command line says. */

#include <alloca.h>
#include <dlfcn.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { STACK_SIZE = 1 << 18 };

static void *modules[2];
static sigjmp_buf recovery;
static char *trap, *stack;

static void recover(int signal, siginfo_t *info, void *context) {
    sigset_t blocked;
    sigprocmask(SIG_BLOCK, NULL, &blocked);
    siglongjmp(recovery, info->si_addr == trap && sigismember(&blocked, SIGUSR1) ? 1 : 2);
}

static void handle(int flags) {
    struct sigaction action = {.sa_sigaction = recover, .sa_flags = SA_SIGINFO | flags};
    sigaddset(&action.sa_mask, SIGUSR1);
    sigaction(SIGSEGV, &action, NULL);
}

static void fault(void) {
    switch (sigsetjmp(recovery, 1)) {
        case 0: *(volatile char *)trap = 1; break;
        case 1: puts("recovered"); break;
        default: puts("recovered, with the wrong address or mask");
    }
}

static void show_handler(void) {
    struct sigaction action;
    sigaction(SIGSEGV, NULL, &action);
    puts(action.sa_sigaction == recover ? "host" : action.sa_handler == SIG_DFL ? "default" : "other");
}

static void *say_near_guard(void *room) {
    static char signal_stack[1 << 17];
    sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
    void (*say)(int) = dlsym(modules[0], "dil_say");
    volatile char *used = alloca((char *)&say - stack - (long)room);
    *used = 0;
    say(1);
    return NULL;
}

/* The thread's guard is a single page, with usable memory below it. */
static void print_with_room(long room) {
    char *memory = mmap(NULL, 2 * STACK_SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    stack = memory + STACK_SIZE;
    mprotect(stack - getpagesize(), getpagesize(), PROT_NONE);
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstack(&attributes, stack, STACK_SIZE);
    pthread_create(&thread, &attributes, say_near_guard, (void *)room);
    pthread_join(thread, NULL);
}

int main(int count, char **words) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    trap = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
    for (int i = 1; i < count; i++) {
        const char *word = words[i];
        int which = word[1] == '2';
        if (*word == '+') modules[which] = dlopen(which ? "./second.so" : "./first.so", RTLD_NOW);
        if (*word == '-') dlclose(modules[which]);
        if (*word == '!') ((void (*)(void))dlsym(modules[which], which ? "dil_plunge" : "dil_sink"))();
        if (*word == '=') print_with_room(atol(word + 1));
        if (!strcmp(word, "handle")) handle(0);
        if (!strcmp(word, "once")) handle(SA_RESETHAND);
        if (!strcmp(word, "ignore")) signal(SIGSEGV, SIG_IGN);
        if (!strcmp(word, "raise")) raise(SIGSEGV);
        if (!strcmp(word, "fault")) fault();
        if (!strcmp(word, "show")) show_handler();
    }
    return 0;
}
