#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unwind.h>

struct Cell { int value; struct Cell *next; };
struct Array { int length; int items[]; };

void dil_say(int), dil_sink(void), dil_plunge(void);
int dil_mix(int, int, int, int, int, int, int, bool, struct Cell *);
int dil_chain(int), dil_ask(void);
void dil_spread(int, int, int, int, int, int, int, int, bool, bool, int, bool, struct Array *, int);
struct Array *dil_make(int);

/* Declared too wide, to fill the bits that the convention leaves undefined. */
void dil_tell(long);
int dil_at(struct Array *, long);

static void *work(void *length) {
    *(int *)length = dil_chain(500000);
    return NULL;
}

int main(int, char **);

static _Unwind_Reason_Code visit(struct _Unwind_Context *frame, void *unused) {
    if (_Unwind_GetRegionStart(frame) == (_Unwind_Ptr)main) puts("reached main");
    return _URC_NO_REASON;
}

static void unwind(void) { _Unwind_Backtrace(visit, NULL); }

int main(int count, char **words) {
    const char *mode = words[count - 1];
    if (!strcmp(mode, "fault")) return *(volatile int *)16;
    if (!strcmp(mode, "threads")) {
        pthread_t threads[4];
        int lengths[4];
        for (int i = 0; i < 4; i++) pthread_create(&threads[i], NULL, work, &lengths[i]);
        for (int i = 0; i < 4; i++) pthread_join(threads[i], NULL);
        printf("%d %d %d %d\n", lengths[0], lengths[1], lengths[2], lengths[3]);
        return 0;
    }

    puts("C");
    if (!strcmp(mode, "first")) dil_sink();
    if (!strcmp(mode, "second")) dil_plunge();
    if (!strcmp(mode, "index") || !strcmp(mode, "read")) {
        atexit(unwind);
        return 1 + (*mode == 'i' ? dil_at(dil_make(1), 1) : dil_ask());
    }
    dil_say(1);
    puts("C");
    dil_tell(0x7700000001);
    dil_say(2);
    struct Cell cell = {51, NULL};
    struct Array *array = dil_make(5);
    int mixed = dil_mix(1, 2, 3, 4, 5, 6, 7, true, &cell);
    printf("%d %d %d\n", mixed, array->length, dil_at(array, 0x7700000004));
    dil_spread(1, 2, 3, 4, 5, 6, 7, 8, true, false, -3, true, array, 11);
    return 0;
}
