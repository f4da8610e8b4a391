#include <stdio.h>
#define BLOCK(x) { x; }

struct stack { int items[8]; int size; };

int pop(struct stack *s); /* int hidden(void) { } */

static void
show(const struct stack *s)
{
    // }
    printf("{%d%c\n", s->size, '}');
}

int pop(struct stack *s) { return s->items[--s->size]; }
