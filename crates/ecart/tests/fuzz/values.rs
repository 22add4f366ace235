//! Expressions of each type, with a liking for the empty, the negative and the huge.

use fastrand::Rng;

use crate::pick;

#[rustfmt::skip]
const COEFFICIENTS: &[&str] = &[
    "0", "0", "0", "0", "32003", "32003", "32003", "2", "3", "2147483647", "(0,a)", "(7,a,b)", "(9,a)", "integer",
    "(integer,12)", "(integer,2,8)", "real", "(real,30)", "(complex,20,a)",
];

#[rustfmt::skip]
const ORDERINGS: &[&str] = &[
    "dp", "dp", "dp", "dp", "lp", "ds", "ds", "ls", "Dp", "(c,dp)", "(c,ds)", "wp(2,3,1)", "ws(1,2,3)", "(dp(1),ds(2))",
    "(ds(1),lp(2))", "(a(1,0,-1),dp)", "M(1,1,1,0,0,-1,0,-1,0)", "(lp(2),C,dp(1))", "wp(1,1,2000000000)",
];

/// Each has ordinary values, and extreme ones. A `$` and a letter stand for a value of another type.
#[rustfmt::skip]
const TYPES: &[(&str, char, &[&str], &[&str])] = &[
    ("int", 'i', &["0", "0", "1", "1", "1", "2", "2", "3", "4", "5", "(-1)", "(-2)", "17"],
        &["300", "100000", "2147483647", "(-2147483647-1)", "(2^32)", "(2^62-1+2^62)", "(-2^62-2^62)"]),
    ("bigint", 'b', &["bigint($i)", "bigint(360)", "bigint(2)^70", "(-bigint(3)^50)"], &["bigint(7)^3000"]),
    ("number", 'n', &["number($i)", "number($i)", "number(2)/3", "number($b)", "par(1)", "1/(par(1)+1)"], &["par(1)^$i"]),
    ("poly", 'p', &[
        "poly(0)", "poly(1)", "poly($n)", "x", "x", "y", "z", "x*y", "x*y*z", "x^2", "(x+1)", "(x^2-y^3)", "(x^2+1)",
        "(x^3-x)", "(y^2-x^2-x^3)", "(x*y-z^2)", "(x^2+y^2+z^2)", "(x-y)^2", "(z^2-2)", "($n*x+$p)", "($p*$p)", "($p+$p)",
    ], &["x^$i", "x^2147483647", "(x^1000000000+y)", "(x^1000000000*y^1000000000*z^2000000000-1)", "(y^100000-x)"]),
    ("vector", 'v', &["vector(0)", "gen(1)", "gen(3)", "[$p]", "[$p,$p]", "[$p,$p]", "[0,$p,$p]"], &["$p*gen($i)"]),
    ("ideal", 'I', &[
        "ideal(0)", "ideal(1)", "ideal(0,0)", "ideal($p)", "ideal($p,$p)", "ideal($p,0,$p)", "ideal($p,$p,$p)", "maxideal(1)",
        "maxideal(2)", "std($I)", "std($I)", "std(ideal(x^2,y^2-x,z^2))", "ideal(x*y,x*z,y*z)", "ideal(x^2-1,y-x,z^2-y)",
    ], &["marked($I)", "weighted($I,$V)"]),
    ("module", 'M', &[
        "module(0)", "freemodule(2)", "freemodule(0)", "module($v)", "module($v,$v)", "module($v,0,$v)", "module($m)",
        "std($M)", "syz($I)", "module($I)",
    ], &["marked($M)", "weighted($M,$V)", "ranked($M,$i)"]),
    ("matrix", 'm', &[
        "matrix(0)", "matrix($I)", "matrix($M)", "matrix(ideal($p,$p,$p,$p),2,2)", "matrix(ideal($n,$n,$n,$n),2,2)",
        "matrix(ideal($i,$i,$i,$i,$i,$i),3,2)", "matrix(freemodule(3))", "shaped(0,0)", "shaped(0,2)", "shaped(2,0)", "shaped(2,2)",
    ], &["shaped($i,$i)"]),
    ("intvec", 'V', &["intvec($i)", "intvec($i,$i)", "intvec($i,$i,$i)", "intvec(1,1,1)", "intvec(1,2,3)", "(1..5)", "(0:0)"],
        &["($i:$i)"]),
    ("bigintvec", 'B', &["bigintvec($b)", "bigintvec($b,$b,$b)", "bigintvec($V)", "hilb(std($I),1)"], &[]),
    ("intmat", 'T', &["intmat($V)", "intmat($V,2,2)", "intmat(1..6,2,3)", "ints(0,0)", "ints(0,2)", "ints(2,0)"], &["ints($i,$i)"]),
    ("bigintmat", 'G', &["bigintmat($T)", "bigintmat($T)*$b"], &[]),
    ("string", 's', &[
        "\"\"", "\"x\"", "\"two words\"", "\"é∂\"", "\"%s and %l\"", "\"%\"", "\"%2s%p%;%t%b\"", "\"1+;\"", "\"isSB\"",
        "\"isHomog\"", "\"rank\"", "\"betti\"", "\"std\"", "\"slimgb\"", "\"Bareiss\"", "\"Laplace\"", "\"equidim\"", "\"prim\"",
        "\"withDelta\"", "\"noFac\"", "\"GTZ\"", "\"SY\"", "\"complete\"", "\"frame\"", "\"read\"", "\"int n, poly f\"",
        "\"LLL\"", "\"rref\"", "\"verifyGB\"", "\"nblocks\"", "\"random\"", "\"reduce_bound\"", "\"content\"", "string($a)",
    ], &[]),
    ("list", 'l', &[
        "list()", "list($a)", "list($a,$a)", "list($a,$a,$a,$a)", "list($I,$M)", "list($i,$i)", "list($I,$I,$I,$p)", "list($l,$l)",
        "ringlist(basering)", "changed(ringlist(basering),$a,$i)", "changed(list(),$a,$i)", "list($R)",
        "list(0,list(\"x\",\"y\"),list(list(\"dp\",$V),list($s,$V)),$I)", "hamburgerNoether($p)", "branchTree($p)",
        "changed(hamburgerNoether(x^2-y^3)[1],$a,$i)",
    ], &[]),
    ("resolution", 'R', &["res($I,0)", "mres($M,$i)", "sres(std($I),0)", "nres($I,1)", "resolution($l)"], &[]),
    ("ring", 'r', &["basering", "other"], &[]),
    ("map", 'f', &["mapping($I)"], &[]),
    ("link", 'L', &["link(\":w file\")", "link(\"file\")", "link(\"ssi:w data\")", "link(\"ssi:r data\")", "link(\"\")"], &[]),
    ("proc", 'P', &["shaped", "marked", "size", "(u->{u})"], &[]),
    ("package", 'K', &["Top", "Standard"], &[]),
    ("cring", 'c', &["QQ", "ZZ", "(ZZ/$i)"], &[]),
    ("name", 'N', &["x", "f", "I", "other", "unknown", "redSB", "qringNF", "returnSB", "none", "get", "all"], &[]),
];

/// Quick to make, but so large that quadratic work on them takes long.
#[rustfmt::skip]
const LARGE: &[(char, &[&str])] = &[
    ('i', &["1000", "100000", "3000000"]),
    ('b', &["bigint(7)^3000000", "(bigint(2)^44497-1)"]),
    ('n', &["number(7)^3000000", "(number(7)^300000/number(2)^800000)", "(par(1)+1)^1000"]),
    ('p', &["form(300)", "(x+y+z+1)^40", "jet(1,1-x,30000)", "(x^100000+y^99999+z)"]),
    ('v', &["x*gen(100000)", "transpose(module(maxideal(300)))[1]", "[form(300),x]"]),
    ('I', &[
        "maxideal(300)", "marked(maxideal(300))", "maxideal(300)*(x+y+1)", "marked(maxideal(300)*(x+y))", "ideal(form(300),$p)",
        "ideal(shaped(1,100000))", "ideal(matrix(random(9,300,300)))", "marked(ideal(x^300,y^300,z))", "marked(ideal(x^50000-1,y-x,z))",
    ]),
    ('M', &[
        "freemodule(100000)", "marked(freemodule(100000)*x)", "module($v,y*gen(100000))", "marked(module(y*gen(100000)))",
        "transpose(module(maxideal(300)))", "marked(module(maxideal(300)))", "module(matrix(random(9,300,300)))", "freemodule(50000)*maxideal(1)",
    ]),
    ('m', &[
        "shaped(1000,1000)", "shaped(100000,1)", "matrix(random(9,300,300))", "matrix(maxideal(300),200,200)", "matrix(maxideal(300))",
        "matrix(freemodule(1000))",
    ]),
    ('V', &["(1..300000)", "(300000..1)", "(1:300000)"]),
    ('B', &["bigintvec(1..300000)"]),
    ('T', &["random(9,1000,1000)", "random(1000000,100,100)", "ints(300000,1)"]),
    ('G', &["bigintmat(random(9,500,500))", "bigintmat(random(1000000,100,100))*bigint(7)^3000"]),
    ('s', &["string(1..300000)", "string(1:300000)", "string(bigint(7)^1000000)"]),
    ('l', &["listed(maxideal(300))", "listed(1..300000)", "list(maxideal(300),freemodule(100000))"]),
    ('R', &["resolution(list(maxideal(300)))", "resolution(list(freemodule(100000)*x))"]),
    ('f', &["mapping(maxideal(300))", "mapping(ideal(form(300),y,x))"]),
];

/// Defines the procedures that the expressions use.
pub const HELPERS: &str = r#"
    proc marked(def m) { attrib(m, "isSB", 1); return(m); }
    proc weighted(def m, def v) { attrib(m, "isHomog", v); return(m); }
    proc ranked(def m, int n) { attrib(m, "rank", n); return(m); }
    proc shaped(int m, int n) { matrix a[m][n]; return(a); }
    proc ints(int m, int n) { intmat a[m][n]; return(a); }
    proc changed(list l, def entry, int i) { l[i] = entry; return(l); }
    proc listed(def v) { return(list(v[1..size(v)])); }
    proc form(int d) { ideal m = maxideal(d); return((matrix(m) * matrix(intmat(1:size(m))))[1,1]); }
    proc mapping(ideal images) { map f = basering, images; return(f); }
"#;

pub fn type_name(rng: &mut Rng) -> &'static str {
    pick(rng, TYPES).0
}

/// Chooses an expression for a letter.
pub type Source = fn(&mut Rng, char) -> String;

/// A value of the type, or of any type if this one is unknown.
pub fn value(rng: &mut Rng, name: &str, source: Source) -> String {
    source(rng, TYPES.iter().find(|kind| kind.0 == name).map_or('a', |kind| kind.1))
}

/// Replaces each `$` and its letter by a value.
pub fn expand(rng: &mut Rng, template: &str, source: Source) -> String {
    let Some((before, after)) = template.split_once('$') else { return template.into() };
    let value = source(rng, after.chars().next().unwrap());
    format!("{before}{value}{}", expand(rng, &after[1..], source))
}

/// Now and then with an extreme part.
pub fn small(rng: &mut Rng, letter: char) -> String {
    let any = pick(rng, TYPES);
    let (_, letter, ordinary, extreme) = TYPES.iter().find(|kind| kind.1 == letter).unwrap_or(any);
    let is_extreme = !extreme.is_empty() && rng.u8(..if *letter == 'p' { 60 } else { 14 }) == 0;
    let choice = pick(rng, if is_extreme { extreme } else { ordinary });
    expand(rng, choice, small)
}

pub fn often_large(rng: &mut Rng, letter: char) -> String {
    let letter = if letter == 'a' { pick(rng, TYPES).1 } else { letter };
    match LARGE.iter().find(|kind| kind.0 == letter && rng.u8(..3) > 0) {
        Some((_, choices)) => {
            let choice = pick(rng, choices);
            expand(rng, choice, small)
        }
        None => small(rng, letter),
    }
}

/// Statements that make a basering in x, y and z, mostly, and a ring `other` that holds `f` and `I`.
pub fn rings(rng: &mut Rng) -> String {
    let (coefficients, ordering) = (pick(rng, COEFFICIENTS), pick(rng, ORDERINGS));
    let other =
        format!("ring other = {coefficients},(x,y,z),dp; poly f = x+y; ideal I = std(ideal(x2-y,y2,z));");
    let plain = format!("ring r = {coefficients},(x,y,z),{ordering};");
    let base = match rng.u8(..20) {
        0 => return String::new(),
        1 => format!("ring r = {coefficients},x,dp; poly y, z = x+2, x2;"),
        2 | 3 => format!("ring r = {coefficients},(x,y),{}; poly z = 1;", pick(rng, &["dp", "ds"])),
        4 => format!("ring r = ({},a),(x,y,z),{ordering}; minpoly = a2+1;", pick(rng, &[0, 7])),
        5 | 6 => format!("{plain} qring q = std({});", small(rng, 'I')),
        _ => plain,
    };
    format!("{other} {base}")
}

/// Like [`rings`], or with thousands of variables.
pub fn often_large_rings(rng: &mut Rng) -> String {
    match rng.u8(..8) {
        0 => format!(
            "ring other = 0,(x,y,z,w(1..2000)),dp; ring r = 0,(x,y,z,w(1..2000)),{};",
            pick(rng, &["dp", "ds", "lp"])
        ),
        _ => rings(rng),
    }
}
