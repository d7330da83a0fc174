use std::{iter::Peekable, str::Chars};
#[derive(Debug)]
enum Expression {
    Number(i64),
    Negate(Box<Expression>),
    Binary(Box<Expression>, char, Box<Expression>),
}
struct Parser<'a>(Peekable<Chars<'a>>);
impl Parser<'_> {
    fn atom(&mut self) -> Result<Expression, String> {
        match self.0.next() {
            Some('-') => Ok(Expression::Negate(Box::new(self.atom()?))),
            Some('(') => {
                let inner = self.expression(0)?;
                self.0.next_if_eq(&')').map(|_| inner).ok_or_else(|| "unclosed".into())
            }
            Some(digit @ '0'..='9') => {
                let mut value = digit as i64 - 48;
                while let Some(digit) = self.0.next_if(char::is_ascii_digit) {
                    value = value * 10 + (digit as i64 - 48);
                }
                Ok(Expression::Number(value))
            }
            other => Err(format!("unexpected {other:?}")),
        }
    }
    fn expression(&mut self, least: u8) -> Result<Expression, String> {
        let mut left = self.atom()?;
        loop {
            let (operator, strength) = match self.0.peek() {
                Some(&c @ ('+' | '-')) if least <= 1 => (c, 1),
                Some(&c @ ('*' | '/')) if least <= 2 => (c, 2),
                _ => return Ok(left),
            };
            self.0.next();
            left = Expression::Binary(left.into(), operator, self.expression(strength + 1)?.into());
        }
    }
}
fn evaluate(expression: &Expression) -> Option<i64> {
    match expression {
        Expression::Number(value) => Some(*value),
        Expression::Negate(inner) => evaluate(inner)?.checked_neg(),
        Expression::Binary(left, operator, right) => {
            let apply = match operator {
                '+' => i64::checked_add,
                '-' => i64::checked_sub,
                '*' => i64::checked_mul,
                _ => i64::checked_div,
            };
            apply(evaluate(left)?, evaluate(right)?)
        }
    }
}
fn main() {
    for text in ["1+2*3-4", "-(10-3)*6/4", "5/(2-2)", "(1+2", "2*"] {
        println!("{text} = {:?}", Parser(text.chars().peekable()).expression(0).map(|tree| evaluate(&tree)));
    }
    println!("{:?}", Parser("1--2".chars().peekable()).expression(0));
}
