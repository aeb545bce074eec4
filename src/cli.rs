use crate::formats::*;
pub fn run() -> std::process::ExitCode {
    let json = std::env::args().any(|a| a == "--json");
    for f in std::env::args().skip(2).filter(|a| a != "--json") {
        match Import::new(std::fs::read(&f).unwrap(), None).and_then(Import::finish) {
            Ok(s) if json => s.write_json(Some(&f), &mut std::io::stdout()).unwrap(),
            Ok(s) => s.write_text(&f, &mut std::io::stdout()).unwrap(),
            Err(e) => println!("{}", serde_json::json!({"error": e.to_string()})),
        }
    }
    std::process::ExitCode::SUCCESS
}
