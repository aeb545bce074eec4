//! The main program's end of the way to the CAD program, which `web/js/cad.js` runs.

use super::host::Host;
use crate::classify::Tolerance;
use crate::error::{Error, Result};
use crate::model::MeshedPart;
use crate::viewer::{CadReader, Pending};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// `Reading` in `web/types.d.ts`.
    type Reading;
    #[wasm_bindgen(method, getter)]
    fn share(this: &Reading) -> f32;
    #[wasm_bindgen(method, getter)]
    fn answer(this: &Reading) -> Option<Vec<u8>>;
    #[wasm_bindgen(method, getter)]
    fn failure(this: &Reading) -> Option<String>;
    #[wasm_bindgen(method)]
    fn cancel(this: &Reading);

    #[wasm_bindgen(method, js_name = readCad)]
    fn read_cad(this: &Host, bytes: &[u8], tolerance: f64, is_length: bool, manner: &str) -> Reading;
}

struct Worker(Reading);

impl Worker {
    fn new(host: &Host, bytes: &[u8], tolerance: Option<Tolerance>, manner: &str) -> Self {
        Self(match tolerance {
            None => host.read_cad(bytes, 0.0, false, manner),
            Some(Tolerance::Share(share)) => host.read_cad(bytes, share, false, manner),
            Some(Tolerance::Millimetres(length)) => host.read_cad(bytes, length, true, manner),
        })
    }

    fn answer(&self) -> Option<Result<Vec<u8>>> {
        self.0.failure().map(|failure| Err(Error::new(failure))).or_else(|| self.0.answer().map(Ok))
    }
}

impl CadReader for Host {
    fn start(&self, bytes: &[u8], tolerance: Option<Tolerance>) -> Box<dyn Pending> {
        Box::new(Worker::new(self, bytes, tolerance, "later"))
    }

    fn read_now(&self, bytes: &[u8], tolerance: Option<Tolerance>) -> Result<MeshedPart> {
        Worker::new(self, bytes, tolerance, "now").result().unwrap_or_else(|| Err(garbled()))
    }

    fn report(&self, bytes: &[u8], tolerance: Option<Tolerance>) -> Result<String> {
        let answer = Worker::new(self, bytes, tolerance, "report").answer();
        String::from_utf8(answer.unwrap_or_else(|| Err(garbled()))?).map_err(|_| garbled())
    }
}

impl Pending for Worker {
    fn progress(&self) -> f32 {
        self.0.share()
    }

    fn result(&mut self) -> Option<Result<MeshedPart>> {
        Some(self.answer()?.and_then(|packed| postcard::from_bytes(&packed).map_err(|_| garbled())))
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

fn garbled() -> Error {
    Error::new("the CAD reader's answer could not be understood; reload the page")
}
