use anchor_lang::prelude::*;

declare_id!("Shapes1111111111111111111111111111111111111");

/// The most tags.
#[constant]
pub const MOST_TAGS: u8 = 2 + 1;
#[constant]
pub const GREETING: &str = "hello \"you\"";
#[constant]
pub const PREFIX: &[u8] = b"ab";
#[constant]
pub const OFFSET: i64 = -5;
#[constant]
pub const ADMIN: Pubkey = pubkey!("Treasury11111111111111111111111111111111111");

const SIDES: usize = 2;
pub type Point = [i16; SIDES];

#[program]
pub mod data_shapes {
    use super::*;

    pub fn echo(_ctx: Context<Nothing>, record: Record) -> Result<Record> {
        Ok(record)
    }

    pub fn space(_ctx: Context<Nothing>) -> Result<u32> {
        Ok(Record::INIT_SPACE as u32)
    }

    pub fn generic(_ctx: Context<Nothing>, _row: Row<Shape, 2>, _other: nested::Size, _size: Size) -> Result<()> {
        Ok(())
    }
}

#[derive(Accounts)]
pub struct Nothing {}

/// Holds one of everything.
///
/// And says so twice.
#[derive(AnchorSerialize, AnchorDeserialize, Clone, InitSpace)]
pub struct Record {
    pub flag: bool,
    /// Wide.
    pub wide: i128,
    pub ratio: f32,
    pub key: Option<Pubkey>,
    #[max_len(MOST_TAGS, 4)]
    pub tags: Vec<String>,
    #[max_len(5)]
    pub bytes: Vec<u8>,
    pub shapes: [Shape; 2],
}

#[derive(AnchorSerialize, AnchorDeserialize, Clone, InitSpace)]
pub enum Shape {
    Empty,
    Circle(u8),
    Box { width: u16, height: u32 },
}

#[derive(AnchorSerialize, AnchorDeserialize)]
pub struct Row<T, const N: usize> {
    pub cells: [T; N],
    pub corner: Point,
    pub marker: Marker,
}

#[derive(AnchorSerialize, AnchorDeserialize)]
pub struct Marker;

#[derive(AnchorSerialize, AnchorDeserialize)]
pub struct Size(pub u8, pub u8);

pub mod nested {
    use super::*;

    #[derive(AnchorSerialize, AnchorDeserialize)]
    pub struct Size {
        pub bytes: u64,
    }
}
