use std::io::{self, Cursor, Read, Write};
struct Shouting<W>(W);
impl<W: Write> Write for Shouting<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(&bytes[..bytes.len().min(3)].to_ascii_uppercase())
    }
    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
fn read_u32(reader: &mut impl Read) -> io::Result<u32> {
    let mut bytes = [0; 4];
    reader.read_exact(&mut bytes)?;
    Ok(u32::from_le_bytes(bytes))
}
fn main() -> io::Result<()> {
    let mut out = Shouting(Vec::new());
    write!(out, "tide {}", 7)?;
    println!("{}", String::from_utf8_lossy(&out.0));
    let mut input = &out.0[..];
    println!("{:#x} {:?}", read_u32(&mut input)?, read_u32(&mut input).map_err(|error| error.kind()));
    let mut space = [0u8; 5];
    let mut cursor = Cursor::new(&mut space[..]);
    cursor.write_all(&[1, 2, 3])?;
    println!("{} {}", cursor.position(), cursor.write_all(&[4, 5, 6]).unwrap_err());
    println!("{space:?} {}", io::Error::new(io::ErrorKind::InvalidData, "bad tag"));
    Ok(())
}
