mod cases;
mod digits;
mod odd_input;
mod paper;
mod planted;
