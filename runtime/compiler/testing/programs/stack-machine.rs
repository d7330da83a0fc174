#[derive(Clone, Copy)]
enum Op {
    Push(i32),
    Load(u8),
    Store(u8),
    Add,
    Multiply,
    Less,
    Duplicate,
    Swap,
    JumpIf { target: usize },
    Print,
    Halt,
}
fn run(code: &[Op]) -> Option<u32> {
    let (mut stack, mut memory, mut pc, mut steps) = (Vec::new(), [0; 4], 0, 0);
    loop {
        let op = *code.get(pc)?;
        pc += 1;
        steps += 1;
        match op {
            Op::Push(value) => stack.push(value),
            Op::Load(at) => stack.push(memory[at as usize]),
            Op::Store(at) => memory[usize::from(at)] = stack.pop()?,
            Op::Add | Op::Multiply | Op::Less => {
                let (b, a) = (stack.pop()?, stack.pop()?);
                stack.push(match op {
                    Op::Add => a + b,
                    Op::Multiply => a * b,
                    _ => (a < b).into(),
                });
            }
            Op::Duplicate => stack.push(*stack.last()?),
            Op::Swap => {
                let [.., a, b] = &mut stack[..] else { return None };
                std::mem::swap(a, b);
            }
            Op::JumpIf { target } => {
                if stack.pop()? != 0 {
                    pc = target
                }
            }
            Op::Print => println!("{}", stack.last()?),
            Op::Halt => return Some(steps),
        }
    }
}
fn main() {
    use Op::*;
    let code = [
        Push(1),
        Load(0),
        Push(1),
        Add,
        Duplicate,
        Store(0),
        Swap,
        Multiply,
        Print,
        Load(0),
        Push(6),
        Less,
        JumpIf { target: 1 },
        Halt,
    ];
    println!("{:?} {:?}", run(&code), run(&[Add]));
}
