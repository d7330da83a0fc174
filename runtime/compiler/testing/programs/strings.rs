fn main() {
    let mut text = String::from("tide");
    text.push(' ');
    text += "pool";
    text.insert_str(0, "the ");
    text.replace_range(..1, "T");
    println!("{text} {} {:?} {:?}", text.len(), text.find("de"), text.rfind(char::is_whitespace));
    println!("{:?} {:?}", "a,b,,c".split(',').collect::<Vec<_>>(), "k=v=w".rsplitn(2, '=').collect::<Vec<_>>());
    println!("{:?}", "  one two\r\nthree\n".lines().flat_map(str::split_whitespace).collect::<Vec<_>>());
    println!("{:?} {:?} {:?}", "  x ".trim(), "0012".trim_start_matches('0'), "file.rs".strip_suffix(".rs"));
    println!("{} {}", text.replace("o", "0"), ["a", "b"].join("-").repeat(2));
    text.retain(|letter| !"aeiou".contains(letter));
    println!("{:?} {text} {}", text.clone().pop(), "apple" < "apples");
    println!(
        "{} {} {:?}",
        r#"raw "text" \n"#,
        "joined \
        line\x21",
        b"a\n\xff"
    );
}
