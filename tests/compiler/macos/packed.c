/* Exits with 42 if every argument comes back, in its new place. */

int dil_forth(int, int, int, int, int, int, int, int, _Bool, _Bool, int, _Bool, void *, int);

#define ITEMS ((void *)0x1122334455667788)

int calls_back(int h, int g, int f, int e, int d, int c, int b, int a, int j, _Bool r, void *items,
               _Bool q, _Bool p, int i) {
    _Bool in_registers = a == 1 && b == 2 && c == 3 && d == 4 && e == 5 && f == 6 && g == 7 && h == 8;
    return in_registers && p && !q && i == -9 && r && items == ITEMS && j == -10 ? 41 : 0;
}

int main(void) { return dil_forth(1, 2, 3, 4, 5, 6, 7, 8, 1, 0, -9, 1, ITEMS, -10) + 1; }
