mod cases;
mod odd_input;
mod paper;
mod planted;
mod strategies;
