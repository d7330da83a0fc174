//@ edition 2024
fn port(address: &str) -> Result<u16, &'static str> {
    let Some((_, digits)) = address.split_once(':') else { return Err("no colon") };
    let Ok(port @ 1..) = digits.parse::<u16>() else { return Err("bad port") };
    Ok(port)
}
fn main() {
    for address in ["host:80", "host", "host:0", "host:99999"] {
        if let Ok(port) = port(address)
            && port < 1024
            && let Some(initial) = address.chars().next()
        {
            println!("{initial} {port}");
        } else {
            println!("{:?}", port(address));
        }
    }
    let mut stack = vec![Some(1), None, Some(3), Some(4)];
    while let Some(top) = stack.pop()
        && let Some(n) = top
    {
        println!("{n}");
    }
    let (mut a, mut b, mut rest);
    (a, b) = (1, 2);
    (a, b) = (b, a + b);
    [rest, _] = [a * b, 0];
    rest += stack.len();
    println!("{a} {b} {rest} {}", matches!(stack[..], [Some(n)] if n > 0));
}
