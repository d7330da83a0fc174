use std::collections::{BTreeMap, BTreeSet};
fn main() {
    let mut stock = BTreeMap::from([("kelp", 3), ("crab", 1)]);
    for item in ["urchin", "crab", "anemone"] {
        stock.entry(item).and_modify(|count| *count += 10).or_insert(1);
    }
    println!("{stock:?} {:?} {}", stock.range("b".."l").collect::<Vec<_>>(), stock["crab"]);
    println!("{:?} {:?} {:?}", stock.remove("kelp"), stock.pop_first(), stock.last_key_value());
    let mut squares: BTreeMap<u32, u32> = (0..200).map(|n| (n * 37 % 200, n * n)).collect();
    squares.retain(|key, _| key % 45 == 0);
    squares.values_mut().for_each(|value| *value %= 1000);
    println!("{:?}", squares.into_iter().rev().collect::<Vec<_>>());
    let (a, b): (BTreeSet<_>, BTreeSet<_>) = ("tidepool".chars().collect(), "whirlpool".chars().collect());
    println!("{:?} {:?} {}", &a & &b, a.difference(&b).collect::<String>(), a.is_subset(&b));
}
