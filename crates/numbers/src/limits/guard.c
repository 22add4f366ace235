/* The jump out of a call into GMP or FLINT, which Rust cannot make by itself. */

#include <setjmp.h>

static _Thread_local sigjmp_buf *volatile escape;

/* Returns whether the job ran to its end. */
int ecart_attempt(void (*job)(void *), void *data) {
    sigjmp_buf here;
    if (sigsetjmp(here, 0)) return 0;
    escape = &here;
    job(data);
    return 1;
}

/* Leaves the attempt that this thread is making. */
void ecart_escape(void) { siglongjmp(*escape, 1); }
