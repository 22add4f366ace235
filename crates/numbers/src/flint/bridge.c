/* The calls into FLINT. This file hides struct layouts and inline functions from Rust, and uses only what
 * FLINT 2.9 and 3.x share. Whatever may take long is called under a guard, and returns whether it has a result. */

#include <stdint.h>

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fq.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mpoly.h>
#include <flint/fq_nmod_mpoly_factor.h>
#include <flint/mpoly.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>
#include <flint/nmod_poly.h>

/* Polynomials over Z if the characteristic is 0, and over Z/p otherwise. */

typedef struct {
    ulong characteristic;
    slong variables;
    union {
        fmpz_mpoly_ctx_t z;
        nmod_mpoly_ctx_t p;
    };
} ring;

typedef union {
    fmpz_mpoly_t z;
    nmod_mpoly_t p;
    uint64_t room[7];
} poly;

_Static_assert(sizeof(poly) == 7 * sizeof(uint64_t), "Rust reserves seven words for a polynomial");
_Static_assert(sizeof(ulong) == sizeof(uint64_t), "Rust passes exponents in 64 bits");

#define CALL1(name, f) (r->characteristic ? nmod_mpoly_##name(f->p, r->p) : fmpz_mpoly_##name(f->z, r->z))
#define CALL2(name, f, g) \
    (r->characteristic ? nmod_mpoly_##name(f->p, g->p, r->p) : fmpz_mpoly_##name(f->z, g->z, r->z))
#define CALL3(name, f, g, h) \
    (r->characteristic ? nmod_mpoly_##name(f->p, g->p, h->p, r->p) : fmpz_mpoly_##name(f->z, g->z, h->z, r->z))

ring *ecart_ring_new(ulong characteristic, slong variables, int by_degree) {
    ring *r = flint_malloc(sizeof(ring));
    ordering_t order = by_degree ? ORD_DEGREVLEX : ORD_LEX;
    r->characteristic = characteristic;
    r->variables = variables;
    if (characteristic) nmod_mpoly_ctx_init(r->p, variables, order, characteristic);
    else fmpz_mpoly_ctx_init(r->z, variables, order);
    return r;
}

void ecart_ring_free(ring *r) {
    if (r->characteristic) nmod_mpoly_ctx_clear(r->p);
    else fmpz_mpoly_ctx_clear(r->z);
    flint_free(r);
}

void ecart_init(const ring *r, poly *f) { CALL1(init, f); }
void ecart_clear(const ring *r, poly *f) { CALL1(clear, f); }
void ecart_copy(const ring *r, poly *h, const poly *f) { CALL2(set, h, f); }
void ecart_neg(const ring *r, poly *h, const poly *f) { CALL2(neg, h, f); }
void ecart_add(const ring *r, poly *h, const poly *f, const poly *g) { CALL3(add, h, f, g); }
void ecart_mul(const ring *r, poly *h, const poly *f, const poly *g) { CALL3(mul, h, f, g); }
int ecart_equal(const ring *r, const poly *f, const poly *g) { return CALL2(equal, f, g); }
int ecart_is_one(const ring *r, const poly *f) { return CALL1(is_one, f); }
slong ecart_length(const ring *r, const poly *f) { return CALL1(length, f); }

int ecart_is_constant(const ring *r, const poly *f) {
    return r->characteristic ? nmod_mpoly_is_ui(f->p, r->p) : fmpz_mpoly_is_fmpz(f->z, r->z);
}

/* Appends a term. Its coefficient is `large`, or `small` if that is null. */
void ecart_push(const ring *r, poly *f, slong small, mpz_srcptr large, const ulong *exponents) {
    if (r->characteristic) return nmod_mpoly_push_term_ui_ui(f->p, small, exponents, r->p);
    fmpz_mpoly_push_term_si_ui(f->z, small, exponents, r->z);
    if (large) fmpz_set_mpz(f->z->coeffs + f->z->length - 1, large);
}

void ecart_finish(const ring *r, poly *f) {
    CALL1(sort_terms, f);
    CALL1(combine_like_terms, f);
}

/* Returns the coefficient if it is large, and otherwise stores it. */
mpz_srcptr ecart_coefficient(const ring *r, const poly *f, slong i, slong *small) {
    if (!r->characteristic && COEFF_IS_MPZ(f->z->coeffs[i])) return COEFF_TO_PTR(f->z->coeffs[i]);
    *small = r->characteristic ? (slong)f->p->coeffs[i] : f->z->coeffs[i];
    return NULL;
}

/* Returns whether the exponents fit. */
int ecart_exponents(const ring *r, const poly *f, slong i, ulong *exponents) {
    if (r->characteristic ? !nmod_mpoly_term_exp_fits_ui(f->p, i, r->p) : !fmpz_mpoly_term_exp_fits_ui(f->z, i, r->z))
        return 0;
    if (r->characteristic) nmod_mpoly_get_term_exp_ui(exponents, f->p, i, r->p);
    else fmpz_mpoly_get_term_exp_ui(exponents, f->z, i, r->z);
    return 1;
}

/* The words in the coefficients, were all as long as the longest. */
slong ecart_words(const ring *r, const poly *f) {
    return r->characteristic ? f->p->length : f->z->length * (1 + FLINT_ABS(fmpz_mpoly_max_bits(f->z)) / FLINT_BITS);
}

/* The sum of the degrees in each variable. */
slong ecart_degrees(const ring *r, const poly *f) {
    slong degrees[r->variables], sum = 0;
    if (r->characteristic) nmod_mpoly_degrees_si(degrees, f->p, r->p);
    else fmpz_mpoly_degrees_si(degrees, f->z, r->z);
    for (slong i = 0; i < r->variables; i++) sum += FLINT_MAX(0, FLINT_MIN(degrees[i], INT32_MAX));
    return sum;
}

int ecart_product(const ring *r, poly *h, const poly *f, const poly *g) {
    CALL3(mul, h, f, g);
    return 1;
}

int ecart_quotient(const ring *r, poly *h, const poly *f, const poly *g) {
    return CALL3(divides, h, f, g);
}

/* Stores the gcd, and f and g divided by it. */
int ecart_cancel(const ring *r, poly h[3], const poly *f, const poly *g) {
    return r->characteristic ? nmod_mpoly_gcd_cofactors(h[0].p, h[1].p, h[2].p, f->p, g->p, r->p)
                             : fmpz_mpoly_gcd_cofactors(h[0].z, h[1].z, h[2].z, f->z, g->z, r->z);
}

int ecart_gcd(const ring *r, poly *h, const poly *f, const poly *g) {
    return CALL3(gcd, h, f, g);
}

int ecart_resultant(const ring *r, poly *h, const poly *f, const poly *g, slong x) {
    return r->characteristic ? nmod_mpoly_resultant(h->p, f->p, g->p, x, r->p)
                             : fmpz_mpoly_resultant(h->z, f->z, g->z, x, r->z);
}

/* For coprime primitive f and g over Z in the first variable, stores s and a constant c with s f = c modulo g. */
int ecart_bezout(const ring *r, poly h[2], const poly *f, const poly *g) {
    fmpz_t c;
    fmpz_poly_t a, b, s, t;
    fmpz_init(c), fmpz_poly_init(a), fmpz_poly_init(b), fmpz_poly_init(s), fmpz_poly_init(t);
    int done = fmpz_mpoly_get_fmpz_poly(a, f->z, 0, r->z) && fmpz_mpoly_get_fmpz_poly(b, g->z, 0, r->z);
    if (done) fmpz_poly_xgcd(c, s, t, a, b);
    fmpz_mpoly_set_fmpz_poly(h[0].z, s, 0, r->z);
    fmpz_mpoly_set_fmpz(h[1].z, c, r->z);
    fmpz_clear(c), fmpz_poly_clear(a), fmpz_poly_clear(b), fmpz_poly_clear(s), fmpz_poly_clear(t);
    return done;
}

/* Takes over a factor. */
typedef void (*factor_sink)(void *list, const poly *factor, slong multiplicity);

#define FACTOR(type, f, ctx, take) \
    type##_factor_t all; \
    type##_factor_init(all, ctx); \
    done = squarefree ? type##_factor_squarefree(all, f, ctx) : type##_factor(all, f, ctx); \
    for (slong i = 0; done && i < all->num; i++) { \
        poly factor[1]; \
        ecart_init(r, factor); \
        take; \
        sink(list, factor, fmpz_get_si(all->exp + i)); \
    } \
    type##_factor_clear(all, ctx)

int ecart_factor(const ring *r, const poly *f, int squarefree, factor_sink sink, void *list) {
    int done;
    if (r->characteristic) {
        FACTOR(nmod_mpoly, f->p, r->p, nmod_mpoly_swap(factor->p, all->poly + i, r->p));
    } else {
        FACTOR(fmpz_mpoly, f->z, r->z, fmpz_mpoly_swap(factor->z, all->poly + i, r->z));
    }
    return done;
}

/* Polynomials over GF(p^n) come and go as polynomials over Z/p whose last variable generates the field. */

static void extension_init(const ring *r, fq_nmod_mpoly_ctx_t ctx, const poly *minpoly) {
    nmod_poly_t modulus;
    fq_nmod_ctx_t field;
    nmod_poly_init(modulus, r->characteristic);
    for (slong i = 0; i < minpoly->p->length; i++)
        nmod_poly_set_coeff_ui(
            modulus, nmod_mpoly_get_term_var_exp_ui(minpoly->p, i, r->variables - 1, r->p), minpoly->p->coeffs[i]);
    fq_nmod_ctx_init_modulus(field, modulus, "a");
    fq_nmod_mpoly_ctx_init(ctx, r->variables - 1, ORD_LEX, field);
    fq_nmod_ctx_clear(field);
    nmod_poly_clear(modulus);
}

static void to_extension(const ring *r, fq_nmod_mpoly_t h, const poly *f, const fq_nmod_mpoly_ctx_t ctx) {
    ulong exponents[r->variables];
    fq_nmod_t c;
    fq_nmod_init(c, ctx->fqctx);
    fq_nmod_mpoly_init(h, ctx);
    for (slong i = 0; i < f->p->length; i++) {
        nmod_mpoly_get_term_exp_ui(exponents, f->p, i, r->p);
        nmod_poly_zero(c);
        nmod_poly_set_coeff_ui(c, exponents[r->variables - 1], f->p->coeffs[i]);
        fq_nmod_mpoly_push_term_fq_nmod_ui(h, c, exponents, ctx);
    }
    fq_nmod_mpoly_sort_terms(h, ctx);
    fq_nmod_mpoly_combine_like_terms(h, ctx);
    fq_nmod_clear(c, ctx->fqctx);
}

static void from_extension(const ring *r, poly *h, const fq_nmod_mpoly_t f, const fq_nmod_mpoly_ctx_t ctx) {
    ulong exponents[r->variables];
    fq_nmod_t c;
    fq_nmod_init(c, ctx->fqctx);
    for (slong i = 0; i < f->length; i++) {
        fq_nmod_mpoly_get_term_exp_ui(exponents, f, i, ctx);
        fq_nmod_mpoly_get_term_coeff_fq_nmod(c, f, i, ctx);
        for (slong k = 0; k < c->length; k++) {
            exponents[r->variables - 1] = k;
            nmod_mpoly_push_term_ui_ui(h->p, c->coeffs[k], exponents, r->p);
        }
    }
    ecart_finish(r, h);
    fq_nmod_clear(c, ctx->fqctx);
}

int ecart_extension_gcd(
    const ring *r, const poly *minpoly, poly *h, const poly *f, const poly *g) {
    fq_nmod_mpoly_ctx_t ctx;
    fq_nmod_mpoly_t a, b;
    extension_init(r, ctx, minpoly);
    to_extension(r, a, f, ctx), to_extension(r, b, g, ctx);
    int done = fq_nmod_mpoly_gcd(a, a, b, ctx);
    if (done) from_extension(r, h, a, ctx);
    fq_nmod_mpoly_clear(a, ctx), fq_nmod_mpoly_clear(b, ctx), fq_nmod_mpoly_ctx_clear(ctx);
    return done;
}

int ecart_extension_factor(
    const ring *r, const poly *minpoly, const poly *f, int squarefree, factor_sink sink, void *list) {
    int done;
    fq_nmod_mpoly_ctx_t ctx;
    fq_nmod_mpoly_t a;
    extension_init(r, ctx, minpoly);
    to_extension(r, a, f, ctx);
    FACTOR(fq_nmod_mpoly, a, ctx, from_extension(r, factor, all->poly + i, ctx));
    fq_nmod_mpoly_clear(a, ctx), fq_nmod_mpoly_ctx_clear(ctx);
    return done;
}

/* Stores the degree + 1 coefficients of Conway's polynomial, or of another irreducible one if FLINT has none. */
void ecart_conway_polynomial(uint32_t *coefficients, ulong characteristic, slong degree) {
    fmpz_t p;
    fq_ctx_t field;
    fmpz_init_set_ui(p, characteristic);
    fq_ctx_init(field, p, degree, "a");
    for (slong k = 0; k <= degree; k++) coefficients[k] = fmpz_get_ui(fq_ctx_modulus(field)->coeffs + k);
    fq_ctx_clear(field);
    fmpz_clear(p);
}

typedef void (*integer_sink)(void *list, mpz_srcptr factor, ulong multiplicity);

/* Splits off the primes of up to about this many bits, by elliptic curves. The last factor may be composite.
 * FLINT's complete factorization is avoided because its sieve writes to the working folder. */
void ecart_smooth_factors(mpz_srcptr n, slong bits, integer_sink sink, void *list) {
    fmpz_t m;
    mpz_t factor;
    fmpz_factor_t all;
    fmpz_init(m), mpz_init(factor), fmpz_factor_init(all);
    fmpz_set_mpz(m, n);
    fmpz_factor_smooth(all, m, bits, 0);
    for (slong i = 0; i < all->num; i++) {
        fmpz_get_mpz(factor, all->p + i);
        sink(list, factor, all->exp[i]);
    }
    fmpz_clear(m), mpz_clear(factor), fmpz_factor_clear(all);
}
