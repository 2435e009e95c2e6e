/* What the run-time support does, in C. There is no SDK here, so it declares what it needs. */

typedef struct file FILE;
extern FILE *__stdinp, *__stderrp;
int printf(const char *, ...), fprintf(FILE *, const char *, ...), ungetc(int, FILE *);
int putchar(int);
void *calloc(unsigned long, unsigned long);

static _Thread_local char *heap[2];
static char earlier_actions[32];
static const char text[] = "no\0literal";

int print_int(int n) { return printf("%d\n", n) + 1; }
int put(int byte) { return putchar(byte); }
int put_back(int byte) { return ungetc(byte, __stdinp) + 1; }
int fail(int line, const char *format, int a, int b) {
    return fprintf(__stderrp, format, text, line, a, b) + 1;
}
char **find_heap(void) { return heap; }
char *find_actions(void) { return earlier_actions; }
__attribute__((constructor)) static void on_load(void) { heap[0] = calloc(1, 1); }
__attribute__((weak)) int main(void) { return 0; }
