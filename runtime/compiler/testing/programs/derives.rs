use std::collections::HashSet;
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
enum Suit {
    Clubs,
    #[default]
    Hearts,
    Spades,
}
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Card {
    Joker,
    Pip(u8, Suit),
    Face { name: String, suit: Suit },
}
#[derive(Debug, Clone, PartialEq, Default)]
struct Hand<T> {
    cards: Vec<T>,
    trump: Suit,
    bet: (u64, bool),
    note: Option<Unit>,
}
#[derive(Debug, Clone, PartialEq)]
struct Unit;
fn main() {
    let mut cards = vec![
        Card::Face { name: "queen".into(), suit: Suit::Spades },
        Card::Pip(7, Suit::Spades),
        Card::Joker,
        Card::Pip(7, Suit::Clubs),
        Card::Joker,
    ];
    cards.sort();
    println!("{}", cards.iter().collect::<HashSet<_>>().len());
    let hand = Hand { cards, trump: Suit::default(), bet: (5, true), note: Some(Unit) };
    println!("{hand:#?}");
    println!("{:?} {}", Hand::<u8>::default(), hand == hand.clone());
    println!("{:?} {:?}", Suit::Clubs.cmp(&Suit::Spades), hand.cards[2].partial_cmp(&hand.cards[1]));
}
