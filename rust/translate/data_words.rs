//! The Java names that a theory's datatype brings.

use std::sync::Arc;

use foldhash::HashSet;

use crate::java::expr::Name;
use crate::java::names::Names;
use crate::model::formula::{Data, Datatype, Type};

/// The methods of `Object` and of the library's `DataValue`.
const INHERITED: &str = "clone describe eq equals field finalize getClass hashCode madeBy notify \
    notifyAll partsOf recursiveSetOf setOf toString wait";

/// One class.
pub struct DataWords {
    /// The datatype, with the types that the class is for if it has no type parameters.
    pub data: Arc<Data>,
    pub class: Name,
    pub type_parameters: Vec<Name>,
    pub constructors: Vec<ConstructorWords>,
}

pub struct ConstructorWords {
    /// The static method that makes a value.
    pub make: Name,
    /// The method that says whether it made a value.
    pub test: Name,
    pub destructors: Vec<Name>,
}

impl DataWords {
    /// `classes` are those that a type parameter must not hide.
    pub fn new(data: &Arc<Data>, is_generic: bool, class: Name, classes: &Names) -> DataWords {
        let datatype = &data.datatype;
        let parameters = datatype.parameters.iter().filter(|_| is_generic);
        let parameters: Vec<_> = parameters.map(AsRef::as_ref).collect();
        let type_parameters = classes.clone().claim_all(&parameters, |_| false);
        let mut methods = Names::default();
        INHERITED.split(' ').for_each(|name| methods.reserve(name));
        let own = datatype.constructors.iter().flat_map(|constructor| {
            [&*constructor.name].into_iter().chain(constructor.fields.iter().map(|f| &*f.name))
        });
        let mut own = methods.claim_all(&own.collect::<Vec<_>>(), |_| false).into_iter();
        let constructors = (datatype.constructors.iter())
            .map(|constructor| ConstructorWords {
                make: own.next().expect("each has a name"),
                test: methods.claim(&format!("is_{}", constructor.name)),
                destructors: own.by_ref().take(constructor.fields.len()).collect(),
            })
            .collect();
        DataWords { data: data.clone(), class, type_parameters, constructors }
    }
}

/// The datatypes that one generic class can stand for at all types. The others have a field such
/// as `ℙ(T)`, which is a `BSet` for some `T` and a `BRelation` for others.
pub fn generic(datatypes: &[Arc<Datatype>]) -> HashSet<&Datatype> {
    let mut generic: HashSet<&Datatype> = datatypes.iter().map(AsRef::as_ref).collect();
    let varies = |datatype: &Datatype, generic: &HashSet<&Datatype>| {
        let is_open = |ty: &Type| {
            matches!(ty, Type::Carrier(name) if datatype.parameters.contains(name)
                || *name == datatype.name && !datatype.parameters.is_empty())
        };
        let mut fields = datatype.constructors.iter().flat_map(|constructor| &constructor.fields);
        fields.any(|field| {
            field.ty.any(&mut |ty| match ty {
                Type::Set(element) => is_open(element),
                Type::Data(data) => {
                    !generic.contains(&*data.datatype) && ty.any(&mut |t| is_open(t))
                }
                Type::Int | Type::Bool | Type::Carrier(_) | Type::Pair(_, _) => false,
            })
        })
    };
    while let Some(found) = generic.iter().copied().find(|datatype| varies(datatype, &generic)) {
        generic.remove(found);
    }
    generic
}
