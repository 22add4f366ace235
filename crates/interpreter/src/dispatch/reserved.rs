//! The words that the language reserves, whether or not Ecart has the command.

const COMMUTATIVE: &str = "\
    alias align and apply ASSUME attrib bareiss betti bigint bigintmat bigintvec branchTo break \
    breakpoint char char_series charstr chinrem cleardenom close coef coeffs continue contract \
    convhull cring dbprint def defined deg degBound degree delete denominator det diff dim div \
    division dump echo eliminate else ERROR eval example execute exit export exportto extgcd facstd \
    factmodd factorize farey fetch fglm fglmquot find finduni for freemodule fres frwalk gcd gen \
    getdump help highcorner hilb homog hres ideal if imap impart importfrom indepSet insert int \
    interpolation interred intersect intmat intvec jacob janet jet kbase keepring kernel kill \
    killattrib koszul kres laguerre lead leadcoef leadexp leadmonom LIB lift liftstd link list listvar \
    load lres ludecomp luinverse lusolve map matrix maxideal memory minbase minor minpoly minres mod \
    module modulo monitor monomial mpresmat mres mres_map mstd mult multBound multiplicity nameof \
    names ncols newline newstruct NF noether not npars nres nrows number numerator nvars open option \
    or ord ordstr package pagewidth par parameter pardeg parstr poly polyBucket preimage prime \
    primefactors print printlevel proc prune prune_map qhweight qrds qring quit quote quotient random \
    rank read reduce regularity repart reservedName reservedNameList resolution restart resultant \
    return ring ring_list ringlist rtimer rvar sba setring short simplex simplify size slimgb smatrix \
    sortvec sqrfree sres status std string subst system syz tensor test timer trace TRACE transpose \
    type typeof univariate uressolve vandermonde var variables varstr vdim vector verbose voice \
    waitall waitfirst wedge weight while write";

const NON_COMMUTATIVE: &str = "bracket envelope nc_algebra ncalgebra oppose opposite rightstd twostd";

/// The types that Singular's dynamic modules bring.
pub(crate) const DYNAMIC_TYPES: [&str; 6] = ["box", "cone", "fan", "interval", "polytope", "pyobject"];

pub(crate) fn reserved_words() -> impl Iterator<Item = &'static str> {
    COMMUTATIVE.split(' ').chain(NON_COMMUTATIVE.split(' '))
}

pub(crate) fn is_non_commutative(word: &str) -> bool {
    NON_COMMUTATIVE.split(' ').any(|known| known == word)
}
