//! What is known while an implementation is written. The other files each add a part of the class.

use crate::java::class::Method;
use crate::java::code::{Code, Stmt};
use crate::java::expr::{Expr, Local, Name, Obstacle};
use crate::java::lowering::Lowering;
use crate::model::machine::{Declaration, Machine};
use crate::translate::coverage::{Omission, omission};
use crate::translate::formula::{Translating, Translator};
use crate::translate::target::Target;

/// Writes the members of one implementation.
pub struct Implementer<'a, 'm> {
    pub machine: &'m Machine,
    pub target: &'a Target,
    pub translator: &'a mut Translator<'m>,
    /// The field that makes every choice.
    pub chooser: Local,
    /// The field that tries the invariants.
    pub check: Local,
    /// The private methods that lowering has made, and that no class has taken yet.
    pub helpers: Vec<Method>,
    /// The quantifiers of the event being written that have a method, which its guards and
    /// searches share. `None` outside events.
    shared: Option<Vec<(Expr, Code)>>,
    pub not_implemented: Vec<Omission>,
}

/// The method whose body is being written, and the element of the model that it stands for.
pub struct Place {
    pub element: String,
    method: String,
}

impl<'m> Translating<'m> for Implementer<'_, 'm> {
    fn translator(&mut self) -> &mut Translator<'m> {
        self.translator
    }
}

impl<'a, 'm> Implementer<'a, 'm> {
    pub fn new(
        machine: &'m Machine,
        target: &'a Target,
        translator: &'a mut Translator<'m>,
        chooser: Local,
        check: Local,
    ) -> Self {
        let (helpers, not_implemented) = (Vec::new(), Vec::new());
        Implementer {
            machine,
            target,
            translator,
            chooser,
            check,
            helpers,
            shared: None,
            not_implemented,
        }
    }

    /// Runs `write`, in which equal quantifiers are lowered to one method.
    pub fn sharing_quantifiers<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.shared.replace(Vec::new());
        let written = write(self);
        self.shared = outer;
        written
    }

    pub fn name(&self) -> Name {
        format!("{}Impl", self.target.class).into()
    }

    /// Runs `lower`, and keeps the methods that it makes.
    pub fn lower<T>(&mut self, lower: impl FnOnce(&mut Lowering<'_>) -> T) -> T {
        let mut lowering = self.translator.lowering(false);
        let mut unshared = Vec::new();
        let hoisted = self.shared.as_mut().unwrap_or(&mut unshared);
        std::mem::swap(hoisted, &mut lowering.hoisted);
        let lowered = lower(&mut lowering);
        std::mem::swap(hoisted, &mut lowering.hoisted);
        self.helpers.extend(lowering.finish());
        lowered
    }

    /// The field of a carrier set, constant or variable.
    pub fn field(&self, declared: &Declaration) -> Local {
        let name = self.translator.scope.fields[&declared.ident.name].clone();
        Local::new(name, self.translator.vocabulary.java_type(&declared.ident.ty))
    }

    pub fn place(&self, element: &[&str], method: &str, parameters: &[Local]) -> Place {
        let names: Vec<_> = parameters.iter().map(|parameter| &*parameter.name).collect();
        let element = format!("{}/{}", self.machine.name, element.join("/"));
        Place { element, method: format!("{method}({})", names.join(", ")) }
    }

    /// The body of a method that no finite search can carry out.
    pub fn give_up(&mut self, place: &Place, obstacle: &Obstacle) -> Vec<Stmt> {
        self.not_implemented.push(omission(&place.element, Some(&place.method), obstacle));
        let texts = [&place.element, &place.method, &obstacle.reason];
        vec![Stmt::throws("NoSearchException", texts.map(|text| Code::text(text)))]
    }
}
