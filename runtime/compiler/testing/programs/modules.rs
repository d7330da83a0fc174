mod bank {
    pub mod accounts {
        #[derive(Debug)]
        pub struct Account {
            pub(crate) id: u8,
            pub(super) balance: u64,
        }
        pub fn open(id: u8) -> Account {
            Account { id, balance: super::rules::MINIMUM }
        }
    }
    mod rules {
        pub const MINIMUM: u64 = 10;
        pub enum Tier {
            Basic,
            Gold,
        }
        pub fn name() -> &'static str {
            module_path!()
        }
    }
    pub use self::rules::{
        name as rules_name,
        Tier::{self, *},
    };
    pub fn tier(account: &accounts::Account) -> Tier {
        if account.balance > rules::MINIMUM {
            Gold
        } else {
            Basic
        }
    }
    pub fn shadowed() -> &'static str {
        "from the glob"
    }
}
use bank::{
    accounts::{self, Account as Held},
    *,
};
use std::fmt::Write as _;
type Pair<T> = (T, T);
fn shadowed() -> &'static str {
    "local"
}
fn main() {
    let held: Pair<Held> = (accounts::open(1), crate::bank::accounts::open(2));
    fn nested(tier: Tier) -> u8 {
        const GOLD: u8 = 9;
        match tier {
            Gold => GOLD,
            Basic => 1,
        }
    }
    let mut text = String::new();
    write!(text, "{} {} {}", held.1.id, nested(tier(&held.0)), rules_name()).unwrap();
    let r#type = shadowed();
    println!("{text} {} / {}", r#type, bank::shadowed());
}
