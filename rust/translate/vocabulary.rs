//! The Java names and types of all that a machine declares. Subclasses depend on them, so they
//! follow from the declarations alone and not from the options.

use std::cell::RefCell;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::carriers::Carriers;
use super::data_words::{self, DataWords};
use crate::java::expr::{self as java, Local};
use crate::java::library::Operation;
use crate::java::names::{Names, camel_case, legal_class};
use crate::model::formula::{Data, Ident, Name, Operator, Type};
use crate::model::machine::{Declaration, Event, INITIALISATION, Machine};

/// The ghost field that says whether a subclass's constructor has set the first state.
pub const INITIALISED: &str = "initialised";

/// The class in an implementation that holds its constants.
pub const CONSTANTS: &str = "Constants";

/// The methods of `Object`, and those that the classes around a contract always have. A theory's
/// operator, which is a static method of the contract, must not meet them.
const OTHER_METHODS: &str = "clone equals finalize getClass hashCode notify notifyAll toString wait \
    brokenInvariants completed events fire isEnabled main state uncheckedAxioms \
    uncheckedInvariants";

pub struct Vocabulary<'m> {
    pub carriers: Carriers,
    /// The carrier sets that are model fields, then the constants that are.
    pub fixed: Vec<&'m Declaration>,
    /// Of `fixed` and the variables.
    pub fields: HashMap<Name, java::Name>,
    /// Of the constants that are an enum's, without their class.
    pub enum_constants: HashMap<Name, java::Name>,
    pub element_classes: HashMap<Name, java::Name>,
    pub events: Vec<EventWords<'m>>,
    pub has_theories: bool,
    /// The classes of datatypes.
    pub datatypes: Vec<DataWords>,
    /// The method of each operator.
    pub operators: HashMap<Arc<Operator>, java::Name>,
    /// The names of nested classes, which no variable may obscure.
    pub classes: Names,
    /// Those and the fields.
    pub members: Names,
    pub methods: Names,
    /// Nearly every formula asks for the same few types.
    java_types: RefCell<HashMap<Type, java::Type>>,
}

pub struct EventWords<'m> {
    pub event: &'m Event,
    /// The event's part of its methods' names.
    pub stem: String,
    pub parameters: Vec<Local>,
}

impl EventWords<'_> {
    pub fn guard(&self) -> String {
        format!("guard_{}", self.stem)
    }

    pub fn run(&self) -> String {
        format!("run_{}", self.stem)
    }

    pub fn idents(&self) -> Vec<Ident> {
        self.event.parameters.iter().map(|parameter| parameter.ident.clone()).collect()
    }
}

fn names_of<'a>(declared: impl IntoIterator<Item = &'a Declaration>) -> Vec<&'a str> {
    declared.into_iter().map(|declaration| &*declaration.ident.name).collect()
}

/// `SUM`, for the constant `SUM⟨DATA⟩` that stands for an axiomatic operator at those types.
pub fn without_types(name: &str) -> &str {
    name.split_once('⟨').map_or(name, |(operator, _)| operator)
}

impl<'m> Vocabulary<'m> {
    pub fn of(machine: &'m Machine, class: &str) -> Vocabulary<'m> {
        let carriers = Carriers::of(machine);
        let mut enum_constants = HashMap::default();
        let mut fixed = Vec::new();
        for set in &machine.carrier_sets {
            match carriers.constants_of(&set.ident.name) {
                Some(constants) => {
                    let wanted: Vec<_> = constants.iter().map(AsRef::as_ref).collect();
                    let names = Names::default().claim_all(&wanted, |_| false);
                    enum_constants.extend(constants.iter().cloned().zip(names));
                }
                None => fixed.push(&**set),
            }
        }
        let constants = machine.constants.iter().map(AsRef::as_ref);
        fixed.extend(constants.filter(|c| !enum_constants.contains_key(&c.ident.name)));

        let mut classes = Names::default();
        classes.reserve(CONSTANTS);
        let mut members = classes.clone();
        members.reserve(INITIALISED);
        let wanted =
            names_of(fixed.iter().copied().chain(machine.variables.iter().map(AsRef::as_ref)));
        let spoken: Vec<_> = wanted.iter().map(|name| without_types(name)).collect();
        let names = members.claim_all(&spoken, |_| false);
        let fields = wanted.into_iter().map(Name::from).zip(names).collect();

        let events: Vec<_> =
            machine.events.iter().filter(|e| &*e.label != INITIALISATION).collect();
        let parameters: Vec<_> = (events.iter())
            .map(|event| names_of(event.parameters.iter().map(AsRef::as_ref)))
            .map(|wanted| Names::default().claim_all(&wanted, |name| members.has(name)))
            .collect();

        let in_use: HashSet<&str> = parameters.iter().flatten().map(AsRef::as_ref).collect();
        // Each nested class is a file, also on a case-insensitive disk.
        let mut files: HashSet<_> = [class, &format!("{class}Impl"), CONSTANTS]
            .into_iter()
            .map(str::to_lowercase)
            .collect();
        let mut element_classes = HashMap::default();
        for set in &machine.carrier_sets {
            let refused =
                |name: &str| in_use.contains(name) || files.contains(&name.to_lowercase());
            let camel = camel_case(&set.ident.name);
            let free = legal_class(&camel) == camel && !members.has(&camel) && !refused(&camel);
            let wanted = if free { camel } else { legal_class(&format!("{camel}Element")) };
            let name = members.claim_unless(&wanted, refused);
            classes.reserve(&name);
            files.insert(name.to_lowercase());
            element_classes.insert(set.ident.name.clone(), name);
        }

        let generic = data_words::generic(&machine.theories.datatypes);
        let mut seen = HashSet::default();
        let mut data_classes = Vec::new();
        for data in &machine.theories.data {
            let is_generic = generic.contains(&*data.datatype);
            if seen.insert(&data.datatype) || !is_generic {
                let refused =
                    |name: &str| in_use.contains(name) || files.contains(&name.to_lowercase());
                let name = members.claim_unless(&legal_class(&data.datatype.name), refused);
                classes.reserve(&name);
                files.insert(name.to_lowercase());
                data_classes.push((data, is_generic, name));
            }
        }
        let datatypes = (data_classes.into_iter())
            .map(|(data, is_generic, name)| DataWords::new(data, is_generic, name, &classes))
            .collect();

        let mut methods = Names::default();
        let wanted: Vec<_> = events.iter().map(|event| format!("run_{}", event.label)).collect();
        let runs =
            methods.claim_all(&wanted.iter().map(String::as_str).collect::<Vec<_>>(), |_| false);
        let mut vocabulary = Vocabulary {
            carriers,
            fixed,
            fields,
            enum_constants,
            element_classes,
            events: Vec::new(),
            has_theories: !machine.theories.is_empty(),
            datatypes,
            operators: HashMap::default(),
            classes,
            members,
            methods,
            java_types: RefCell::default(),
        };
        for ((event, run), names) in events.into_iter().zip(runs).zip(parameters) {
            let types = event.parameters.iter().map(|p| vocabulary.java_type(&p.ident.ty));
            let parameters =
                names.into_iter().zip(types).map(|(n, ty)| Local::new(n, ty)).collect();
            let words = EventWords { event, stem: run["run_".len()..].to_owned(), parameters };
            vocabulary.methods.reserve(&words.guard());
            vocabulary.events.push(words);
        }
        let operators = &machine.theories.operators;
        let wanted: Vec<_> = operators.iter().map(|operator| &*operator.name).collect();
        let is_taken = |name: &str| OTHER_METHODS.split(' ').any(|other| other == name);
        let names = vocabulary.methods.claim_all(&wanted, is_taken);
        vocabulary.operators = operators.iter().cloned().zip(names).collect();
        vocabulary
    }

    /// The class of a datatype at some types.
    pub fn class_of(&self, data: &Data) -> &DataWords {
        let stands_for = |words: &&DataWords| {
            words.data.datatype == data.datatype
                && (!words.type_parameters.is_empty() || *words.data == *data)
        };
        self.datatypes.iter().find(stands_for).expect("a machine lists its datatypes")
    }

    /// The type of a field in a datatype's class, where it is boxed.
    pub fn field_type(&self, words: &DataWords, constructor: usize, field: usize) -> java::Type {
        let datatype = &words.data.datatype;
        if words.type_parameters.is_empty() {
            return self.java_type(&words.data.fields(constructor)[field]).boxed();
        }
        let variables: Vec<_> =
            words.type_parameters.iter().map(|n| java::Type::class(n)).collect();
        let itself = java::Type::generic(&words.class, variables.clone());
        let names = datatype.parameters.iter().chain([&datatype.name]);
        let open: Vec<_> = names.zip(variables.into_iter().chain([itself])).collect();
        self.open_type(&datatype.constructors[constructor].fields[field].ty, &open)
    }

    fn open_type(&self, ty: &Type, open: &[(&Name, java::Type)]) -> java::Type {
        match open.iter().find(|(name, _)| matches!(ty, Type::Carrier(own) if own == *name)) {
            Some((_, java)) => java.clone(),
            None => self.spelt(ty, |part| self.open_type(part, open)).boxed(),
        }
    }

    /// A type by its top constructor, with `argument` of each of its parts.
    fn spelt(&self, ty: &Type, argument: impl Fn(&Type) -> java::Type) -> java::Type {
        match ty {
            Type::Int => java::Type::big_integer(),
            Type::Bool => java::Type::Boolean,
            Type::Carrier(set) => java::Type::Class(self.element_classes[set].clone(), [].into()),
            Type::Pair(left, right) => {
                java::Type::generic("Pair", [argument(left), argument(right)])
            }
            Type::Set(element) => match element.halves() {
                Some((from, to)) => {
                    java::Type::generic("BRelation", [argument(from), argument(to)])
                }
                None => java::Type::generic("BSet", [argument(element)]),
            },
            Type::Data(data) => {
                let words = self.class_of(data);
                let arguments = data.arguments.iter().take(words.type_parameters.len());
                java::Type::Class(words.class.clone(), arguments.map(argument).collect())
            }
        }
    }

    /// The paper's `TypeOf`, for a field, parameter or bound variable.
    pub fn java_type(&self, ty: &Type) -> java::Type {
        if let Some(known) = self.java_types.borrow().get(ty) {
            return known.clone();
        }
        let java = self.spelt(ty, |part| self.java_type(part).boxed());
        self.java_types.borrow_mut().insert(ty.clone(), java.clone());
        java
    }

    /// Types as type arguments.
    pub fn arguments<const N: usize>(&self, types: [&Type; N]) -> Vec<java::Type> {
        types.map(|ty| self.java_type(ty).boxed()).into()
    }

    /// The model field of a carrier set, constant or variable.
    pub fn field(&self, ident: &Ident) -> Local {
        Local::new(self.fields[&ident.name].clone(), self.java_type(&ident.ty))
    }

    /// An enum's constant, or its set of constants: what needs no object to be read.
    pub fn enum_value(&self, ident: &Ident) -> Option<java::Expr> {
        match (&ident.ty, self.enum_constants.get(&ident.name)) {
            (Type::Carrier(set), Some(constant)) => {
                Some(java::Expr::name(&format!("{}.{constant}", self.element_classes[set])))
            }
            _ => self.carriers.constants_of(&ident.name).map(|_| {
                let class =
                    java::Expr::name(&format!("{}.class", self.element_classes[&ident.name]));
                Operation::AllOf.of([class])
            }),
        }
    }
}
