use std::any::{type_name, Any, TypeId};
use std::fmt::Debug;
struct Tagged<T: ?Sized> {
    tag: u8,
    payload: T,
}
fn describe(value: &dyn Any) -> String {
    value
        .downcast_ref::<u8>()
        .map(|n| format!("byte {n}"))
        .or_else(|| value.downcast_ref::<String>().cloned())
        .unwrap_or("unknown".into())
}
fn main() {
    let values: [Box<dyn Any>; 3] = [Box::new(1u8), Box::new("text".to_string()), Box::new(1i8)];
    for value in &values {
        println!("{}", describe(value.as_ref()));
    }
    println!("{} {}", TypeId::of::<u8>() == TypeId::of::<i8>(), type_name::<(u8, &[bool])>());
    let list: &Tagged<[u32]> = &Tagged { tag: 1, payload: [7, 8, 9] };
    let shown: Box<Tagged<dyn Debug>> = Box::new(Tagged { tag: 2, payload: (5u64, 'x') });
    println!("{} {:?} {} {} {:?}", list.tag, &list.payload, size_of_val(list), shown.tag, &shown.payload);
}
