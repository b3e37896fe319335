use super::{Parsed, parse};
use crate::syntax::directive::Directive;
use crate::syntax::{Joined, Place, Sources};

fn parsed(text: &str) -> (Parsed, Sources) {
    let mut sources = Sources::default();
    (parse(sources.add("t", text).unwrap()), sources)
}

fn errors(text: &str) -> Vec<String> {
    let (parsed, sources) = parsed(text);
    let line = |span| Place::of(span, &sources).unwrap().line;
    parsed.errors.iter().map(|error| format!("{}: {}", line(error.span), error.text)).collect()
}

#[test]
fn rules_print_as_they_were_written() {
    for rule in [
        "-p(X,\"a \\\"b\\\"\",(1,),(),2.50) :- q(X), not r(X,_), not not s, 1 < X <= 3.",
        "p((1+2)*3,1-(2-3),2**3**2,(2**3)**2,-(X+1),|X|,1..N+1,#inf).",
        "pair(a,1; b,2).",
        "1 { a(X) : b(X), c; d } 2 :- e.",
        "a; b(X) : c(X); not d :- e(X) : f(X); g.",
        ":- not 1 < #sum+ { W,X : p(X,W) } <= 8, #count { X : q(X) } != 2.",
        ":~ a(X). [X@2,X,b]",
        "#show f(X) : p(X).",
    ] {
        let (parsed, _) = parsed(rule);
        assert!(parsed.errors.is_empty(), "{rule}: {:?}", parsed.errors);
        assert_eq!(Joined(&parsed.document.program.rules, " ").to_string(), rule);
    }
}

#[test]
fn every_error_in_a_file_is_reported_once() {
    let text =
        "a(1)\nb(X :- c.\nfine.\n#exmaple d.\ne(\"open).\n#pos({a}, {}, { f(. g. }).\nh :- \\+ a.\nlast";
    assert_eq!(
        errors(text),
        [
            "1: a full stop is missing",
            "2: a `)` is missing",
            "4: there is no directive `#exmaple`",
            "5: this string never ends",
            "6: expected a name, a number or a variable, but found `.`",
            "7: `\\+` is Prolog's spelling",
            "8: a full stop is missing",
        ]
    );
}

#[test]
fn a_name_with_an_accent_is_one_error_that_names_the_letter() {
    assert_eq!(
        errors("Zoë(a).\nlikes(zoë_b)."),
        [
            "1: the character `ë` (U+00EB) cannot stand here",
            "2: the character `ë` (U+00EB) cannot stand here"
        ]
    );
}

#[test]
fn unsupported_constructs_are_named() {
    for (text, name) in [
        ("#script (python)\nx = 'a.b'\n#end.", "`#script`"),
        ("&sum { x } > 1.", "theory atom"),
        ("#program step(t).", "multi-shot"),
        ("#edge (a, b).", "`#edge`"),
        ("p(@f(1)).", "external function"),
        ("p([1,2]).", "a list"),
        ("p(1,[2]).", "a list"),
        ("#maximise[ p(a)=1@1, not p(b)=1@1 ].", "aggregate in square brackets"),
        (":- 2 [ p=1, q=2 ].", "aggregate in square brackets"),
        (":- #sum [ p=1 ] 2.", "aggregate in square brackets"),
    ] {
        let errors = errors(text);
        assert!(errors.len() == 1 && errors[0].contains(name), "{text}: {errors:?}");
    }
}

#[test]
fn deep_terms_are_refused_however_they_nest() {
    let chain = "+1".repeat(150);
    for term in [
        "f(".repeat(50_000) + &")".repeat(50_000),
        "-".repeat(50_000) + "1",
        "1".to_owned() + &"+1".repeat(50_000),
        "(".repeat(40) + "1" + &format!("{chain})").repeat(40),
    ] {
        assert_eq!(errors(&format!("p({term}).")), ["1: this term is nested past the limit of 200 levels"]);
    }
}

#[test]
fn the_directives_of_every_dialect_parse() {
    let (parsed, _) = parsed(
        "#example not f(a) =3 @2. #closed_world. #set(alpha, 0.2). #pos(e@2, {a, -b}, {}, { c. d :- c. }).
         #brave_ordering(o@1, a, b, >=). #cautious_ordering(a, b). 3 ~ :~ a. [1@1] #maxv(2). #bias(\"x.\").
         #modeb(2, not can(+bird, f(-x), #ability)). #modeh fly(+bird) :1-9 =4 @2.
         #modeb(var(t) < var(t), (positive, symmetric)).",
    );
    assert!(parsed.errors.is_empty(), "{:?}", parsed.errors);
    let described: Vec<String> = (parsed.document.directives.iter())
        .filter_map(|(directive, _)| match directive {
            Directive::Mode(m) => {
                Some(format!("{} {:?}", m.literal, (m.least_uses, m.recall, m.weight, m.priority)))
            }
            Directive::Ordering(o) => Some(format!("{} {} {}", o.examples[0], o.comparison, o.examples[1])),
            Directive::ExplicitRule { length, rule } => Some(format!("{length} {rule}")),
            _ => None,
        })
        .collect();
    assert_eq!(
        described,
        [
            "a >= b",
            "a < b",
            "3 :~ a. [1@1]",
            "not can(+bird,f(-x),#ability) (None, Some(2), None, None)",
            "fly(+bird) (Some(1), Some(9), Some(4), Some(2))",
            "var(t) < var(t) (None, None, None, None)",
        ]
    );
}

#[test]
fn scrambled_text_never_panics_and_its_errors_render() {
    let pieces: Vec<&str> = "a X ( ) { } [ ] . .. , ; : :- :~ | ~ @ - + = < 1 2.5 \" % %* *% é \n \r not \
                             #pos #example #modeb #show #count #const #script #brave_ordering / \\ _"
        .split(' ')
        .collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let text: String = (0..random.usize(..14)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let (parsed, sources) = parsed(&text);
        for error in parsed.errors {
            assert!(error.locate(&sources).place.is_some(), "{text:?}");
        }
    }
}
