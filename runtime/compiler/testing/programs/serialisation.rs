trait Wire: Sized {
    fn write(&self, out: &mut Vec<u8>);
    fn read(input: &mut &[u8]) -> Result<Self, &'static str>;
}
impl<const N: usize> Wire for [u8; N] {
    fn write(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(self);
    }
    fn read(input: &mut &[u8]) -> Result<Self, &'static str> {
        let (head, rest) = input.split_first_chunk().ok_or("too short")?;
        *input = rest;
        Ok(*head)
    }
}
macro_rules! integers { ($($kind:ty),*) => {$(impl Wire for $kind { fn write(&self, out: &mut Vec<u8>) { self.to_le_bytes().write(out) } fn read(input: &mut &[u8]) -> Result<Self, &'static str> { Wire::read(input).map(Self::from_le_bytes) } })*}; }
integers!(u8, u32, i64);
impl<T: Wire> Wire for Option<T> {
    fn write(&self, out: &mut Vec<u8>) {
        out.push(self.is_some() as u8);
        if let Some(value) = self {
            value.write(out);
        }
    }
    fn read(input: &mut &[u8]) -> Result<Self, &'static str> {
        match u8::read(input)? {
            0 => Ok(None),
            1 => T::read(input).map(Some),
            _ => Err("bad tag"),
        }
    }
}
impl<T: Wire> Wire for Vec<T> {
    fn write(&self, out: &mut Vec<u8>) {
        (self.len() as u32).write(out);
        self.iter().for_each(|item| item.write(out));
    }
    fn read(input: &mut &[u8]) -> Result<Self, &'static str> {
        (0..u32::read(input)?).map(|_| T::read(input)).collect()
    }
}
#[derive(Debug, PartialEq)]
struct Vault {
    owner: [u8; 32],
    delegate: Option<[u8; 32]>,
    amounts: Vec<i64>,
    bump: u8,
}
impl Wire for Vault {
    fn write(&self, out: &mut Vec<u8>) {
        self.owner.write(out);
        self.delegate.write(out);
        self.amounts.write(out);
        self.bump.write(out);
    }
    fn read(input: &mut &[u8]) -> Result<Self, &'static str> {
        Ok(Vault {
            owner: Wire::read(input)?,
            delegate: Wire::read(input)?,
            amounts: Wire::read(input)?,
            bump: Wire::read(input)?,
        })
    }
}
fn main() {
    let vault = Vault {
        owner: std::array::from_fn(|i| i as u8),
        delegate: Some([9; 32]),
        amounts: vec![-1, 1 << 40],
        bump: 254,
    };
    let mut bytes = Vec::new();
    vault.write(&mut bytes);
    println!("{} {} {:?}", bytes.len(), Vault::read(&mut &bytes[..]) == Ok(vault), Vault::read(&mut &bytes[..80]));
    bytes[32] = 2;
    println!("{:?}", Vault::read(&mut bytes.as_slice()));
}
