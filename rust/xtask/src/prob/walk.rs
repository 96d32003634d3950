//! A random walk of ProB through one machine, written as a log.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::{Value, json};

use super::server::Server;
use super::term::atom;
use crate::corpus::report::Machine;

const STEPS: usize = 50;
const PREFERENCES: [(&str, &str); 3] = [
    ("MAX_DISPLAY_SET", "-1"),
    // Otherwise the variables that a refinement has dropped get values of ProB's own.
    ("NUMBER_OF_ANIMATED_ABSTRACTIONS", "0"),
    ("TIME_OUT", "1000"),
];

struct Transition {
    id: String,
    to: String,
}

pub struct Walk<'a> {
    server: &'a mut Server,
    machine: &'a Machine,
    parameters: HashMap<String, Vec<String>>,
    log: &'a mut Vec<Value>,
}

impl<'a> Walk<'a> {
    /// Adds the lines to `log`, also those before an error. Tells whether the last state breaks an
    /// invariant.
    pub fn run(
        server: &'a mut Server,
        package: &Path,
        machine: &'a Machine,
        log: &'a mut Vec<Value>,
    ) -> Result<bool> {
        let text = fs::read_to_string(package)?;
        let load = text.trim().strip_prefix("package(").and_then(|it| it.strip_suffix(")."));
        server.ask("clear_loaded_machines")?;
        for (key, value) in PREFERENCES {
            server.ask(&format!("set_eclipse_preference('{key}','{value}')"))?;
        }
        server.ask(load.context("it is no package")?)?;
        server.ask("start_animation")?;
        let mut parameters = HashMap::new();
        for event in server.value("get_machine_operation_infos(X)")?.items() {
            let names = event.part(2)?.items().iter().map(|it| it.name.clone()).collect();
            parameters.insert(event.part(0)?.name.clone(), names);
        }
        Walk { server, machine, parameters, log }.steps()
    }

    fn steps(&mut self) -> Result<bool> {
        let (mut state, mut has_started) = ("root".to_owned(), false);
        for turn in 0.. {
            let enabled = self.enabled(&state)?;
            // ProB checks a state's invariants when it works out the state's transitions.
            if has_started && self.ask("state_property(invariantKO,", &state)? == "true" {
                return Ok(true);
            }
            let has_errors = has_started && !self.note_disabled(&state, &enabled)?;
            if has_errors || enabled.is_empty() || turn == STEPS {
                break;
            }
            let (name, transitions) = pick(enabled.into_iter().collect(), (turn, "event"));
            let Transition { id, to } = pick(transitions, (turn, "arguments"));
            let is_setup = name.ends_with("setup_constants");
            let arguments = self.server.value(&format!("get_op_from_id({id},expand,X,R)"))?;
            let arguments = arguments.items().into_iter().map(|it| it.name.clone());
            let names = self.parameters.get(&name).into_iter().flatten().cloned();
            let params: BTreeMap<_, _> = names.zip(arguments).collect();
            let Machine { sets, constants, variables, .. } = self.machine;
            let fixed = sets.keys().chain(constants.keys()).filter(|_| !has_started);
            if !is_setup {
                let values =
                    self.values(&to, &fixed.chain(variables.keys()).collect::<Vec<_>>())?;
                self.log.push(json!({"name": name, "params": params, "destState": values}));
                has_started = true;
            }
            state = to;
        }
        Ok(false)
    }

    fn ask(&mut self, start: &str, state: &str) -> Result<String> {
        Ok(self.server.value(&format!("{start}{state},X)"))?.name)
    }

    fn enabled(&mut self, state: &str) -> Result<BTreeMap<String, Vec<Transition>>> {
        let mut enabled = BTreeMap::<_, Vec<_>>::new();
        for it in self.server.value(&format!("compute_operations_for_state({state},X)"))?.items() {
            let transition =
                Transition { id: it.part(0)?.name.clone(), to: it.part(3)?.name.clone() };
            enabled.entry(it.part(1)?.name.clone()).or_default().push(transition);
        }
        // That is what ProB offers where it has found only some of the constants.
        enabled.remove("$partial_setup_constants");
        Ok(enabled)
    }

    /// Tells whether the state is free of errors, so that the walk can go on.
    fn note_disabled(
        &mut self,
        state: &str,
        enabled: &BTreeMap<String, Vec<Transition>>,
    ) -> Result<bool> {
        if self.ask("get_state_errors(", state)? != "[]" {
            return Ok(false);
        }
        let unsettled = self.server.value(&format!("op_timeout_occurred({state},X)"))?;
        let unsettled: Vec<_> = unsettled.items().iter().map(|it| &it.name).collect();
        let events = self.machine.events.keys().filter(|it| self.parameters.contains_key(*it));
        let disabled = events.filter(|it| !enabled.contains_key(*it) && !unsettled.contains(it));
        self.log.extend(disabled.map(|name| json!({"name": name, "refused": true})));
        Ok(true)
    }

    fn values(&mut self, state: &str, names: &[&String]) -> Result<BTreeMap<String, String>> {
        let eval = |name: &&String| {
            format!("eval(identifier(none,{0}),'#EXPRESSION',{0},expand)", atom(name))
        };
        let list = names.iter().map(eval).collect::<Vec<_>>().join(",");
        let results = self.server.value(&format!("evaluate_formulas({state},[{list}],X)"))?;
        let found = names.iter().zip(results.items()).filter(|(_, it)| it.name == "result");
        found.map(|(name, it)| Ok(((*name).clone(), it.part(0)?.name.clone()))).collect()
    }
}

fn pick<T>(mut items: Vec<T>, key: impl Hash) -> T {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    items.swap_remove((hasher.finish() % items.len() as u64) as usize)
}
