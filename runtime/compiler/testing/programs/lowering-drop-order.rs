struct D(&'static str);

impl Drop for D {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

impl D {
    fn is(&self, value: bool) -> bool {
        value
    }
    fn get(&self, value: Option<u8>) -> Option<u8> {
        value
    }
    fn me(&self) -> &D {
        self
    }
}

struct Pair {
    a: D,
    b: D,
}

enum Three {
    None,
    One(D),
    Two { left: D, right: D },
}

fn take<T>(_: T) {
    println!("taken");
}

fn parameters(_: D, _named: D, (first, _): (D, D), (_, ref last): (D, D)) -> bool {
    let _local = D("local");
    D("tail").is(first.0 == last.0)
}

fn conditional(flag: bool) {
    let (a, b);
    let pair = Pair { a: D("pair.a"), b: D("pair.b") };
    if flag {
        a = D("a");
        take(pair.a);
    } else {
        b = D("b");
        take(pair.b);
    }
    println!("end {flag}");
}

fn variants(value: Three, flag: bool) {
    match value {
        Three::One(d) if flag => take(d),
        Three::Two { right, .. } => take(right),
        Three::One(_) | Three::None => println!("kept"),
    }
    println!("after match");
}

fn changes_variant() {
    let mut slot: Option<D> = None;
    match slot {
        Some(d) => take(d),
        None => {
            slot.replace(D("replaced in"));
        }
    }
    println!("leaving");
}

fn fails(stage: u8, at: u8, name: &'static str) -> Result<D, D> {
    if stage == at {
        Err(D("error"))
    } else {
        Ok(D(name))
    }
}

fn early(stage: u8) -> Result<Pair, D> {
    let first = fails(stage, 0, "first")?;
    let second = fails(stage, 1, "second")?;
    take(first);
    let pair = Pair { b: fails(stage, 2, "field b")?, a: fails(stage, 3, "field a")? };
    let _ = &second;
    Ok(pair)
}

fn loops() {
    let mut carried = D("carried");
    'outer: for round in 0..3 {
        let _outer = D("outer");
        let late;
        for step in 0..2 {
            let _inner = D("inner");
            match (round, step) {
                (0, 1) => continue 'outer,
                (2, _) => break 'outer,
                _ => {}
            }
        }
        late = carried;
        carried = D("next");
        let _ = round == 1 && D("lazy").is(true) || late.is(false);
    }
    let value = 'found: {
        let _scratch = D("scratch");
        if carried.is(true) {
            break 'found D("found");
        }
        D("not found")
    };
    println!("got {}", value.0);
}

fn temporaries() {
    if D("condition").is(true) {
        println!("then");
    }
    if let Some(_) = D("if let").get(None) {
    } else {
        println!("else");
    }
    match D("scrutinee").get(Some(1)) {
        Some(n) if D("guard").is(n > 1) => {}
        _ => println!("arm"),
    }
    let mut left = 2u8;
    while let Some(n) = D("while let").get(left.checked_sub(1)) {
        left = n;
        println!("body");
    }
    let Some(_) = D("let else").get(None) else {
        println!("diverging");
        return;
    };
}

fn extension() {
    let plain = &D("plain");
    let (nested, _) = (&D("nested"), D("sibling").me().0);
    let field = &Pair { a: D("field.a"), b: D("field.b") }.b;
    let ref bound = D("bound");
    let slice: &[D] = &vec![D("in vec")];
    let ranged = &vec![D("ranged")][..];
    let chosen = if plain.is(true) { &D("chosen") } else { &D("other") };
    let wrapped = Some(&D("wrapped"));
    let _ = D("ignored");
    _ = D("assigned to nothing");
    println!("{} {} {} {} {} {} {}", nested.0, field.0, bound.0, slice[0].0, ranged[0].0, chosen.0, wrapped.unwrap().0);
}

fn containers(flag: bool) {
    let boxed = Box::new(Pair { a: D("box.a"), b: D("box.b") });
    take(boxed.b);
    let mut refilled = Box::new(D("old"));
    if flag {
        take(*refilled);
    }
    *refilled = D("new");
    let [_, second, rest @ ..] = [D("0"), D("1"), D("2"), D("3")];
    let array = [D("x"), D("y"), D("z")];
    let [_, _, last] = array;
    let base = Pair { a: D("base.a"), b: D("base.b") };
    let mut updated = Pair { a: D("updated.a"), ..base };
    updated.b = D("updated.b");
    let object: Box<dyn Send> = Box::new((D("dyn.0"), D("dyn.1")));
    let _slice: Box<[D]> = Box::new([D("slice.0"), D("slice.1")]);
    drop(object);
    let _none = [const { None::<D> }; 3];
    println!("{} {} {}", second.0, rest.len(), last.0);
}

fn main() {
    parameters(D("p0"), D("p1"), (D("p2.0"), D("p2.1")), (D("p3.0"), D("p3.1")));
    for flag in [true, false] {
        conditional(flag);
        variants(Three::One(D("one")), flag);
        containers(flag);
    }
    variants(Three::Two { left: D("left"), right: D("right") }, true);
    variants(Three::None, true);
    changes_variant();
    for stage in 0..5 {
        println!("stage {stage}: {}", early(stage).is_ok());
    }
    loops();
    temporaries();
    extension();
}
