//! A polymorphic operator, and its instances.
//!
//! An instance is made by reading the operator's formulas again with its types in place of the
//! type parameters. So it is held to the same limits as any formula, and nothing is substituted.

use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use indexmap::IndexSet;

use super::given::{Givens, Head};
use crate::diagnostic::Code;
use crate::model::formula::{
    Binding, Body, Case, Definition, Expr, Formula, Ident, Name, Operator, Pred, Term, Type,
};
use crate::model::notation::{
    Extent, Fixity, Instance, Instantiate, Language, Locals, Meaning, Mistake, Setting, Sort, Span,
    Word, is_within_limits,
};

/// The most operators and operands in all instances that one project makes.
const MAX_INSTANTIATED: usize = 5_000_000;

/// What is wrong with a formula of a theory.
pub(super) struct Flaw {
    pub text: Name,
    pub mistake: Mistake<'static>,
}

/// The names that a formula of a theory can use, and what the formulas read so far expand to.
#[derive(Clone)]
pub(super) struct Scene<'l> {
    language: &'l Language,
    locals: Locals,
    around: Extent,
    extent: Extent,
    /// The size of those formulas themselves.
    own_size: usize,
}

impl<'l> Scene<'l> {
    pub fn new(language: &'l Language, parameters: &[Name], arguments: &[Type]) -> Self {
        let (locals, around, extent) = Default::default();
        let mut scene = Scene { language, locals, around, extent, own_size: 0 };
        parameters.iter().zip(arguments).for_each(|(name, ty)| scene.name_type(name, ty));
        scene
    }

    pub fn generic(language: &'l Language, parameters: &[Name]) -> Self {
        let arguments: Vec<Type> = parameters.iter().cloned().map(Type::Carrier).collect();
        Scene::new(language, parameters, &arguments)
    }

    pub fn name_type(&mut self, name: &Name, ty: &Type) {
        self.locals.insert(name.clone(), Expr::all(ty));
    }

    pub fn bind(&mut self, name: &Name, ty: &Type) -> Ident {
        let ident = Ident::bound(name.clone(), ty.clone());
        self.locals.insert(name.clone(), Expr::from(&ident));
        ident
    }

    /// Gives names to the fields of a constructor of `ty`.
    pub fn bind_fields(&mut self, ty: &Type, constructor: usize, names: &[Name]) -> Vec<Ident> {
        let types = ty.as_data().expect("cases are of a datatype").fields(constructor);
        names.iter().zip(&types).map(|(name, ty)| self.bind(name, ty)).collect()
    }

    pub fn has(&self, name: &str) -> bool {
        self.locals.contains_key(name)
    }

    /// An expression can be given the type that it must have.
    pub fn read<F: Sort>(&mut self, text: &Name, wanted: Option<&Type>) -> Result<F, Flaw> {
        let types = |name: &str| self.locals.get(name).map(|local| local.ty().clone());
        let around = Extent { size: self.around.size + self.extent.size, ..self.around };
        let setting = Setting {
            locals: Some(&self.locals),
            wanted,
            around,
            ..Setting::new(self.language, &types)
        };
        let reading = F::read(text, setting);
        let result = match reading.uses.iter().find(|used| !self.has(used.name)) {
            Some(used) => {
                let message = format!("`{}` is not declared here", used.name);
                Err(Mistake::new(Code::Undeclared, used.span, message))
            }
            None => reading.result.map_err(Mistake::detached),
        };
        let typed = result.map_err(|mistake| Flaw { text: text.clone(), mistake })?;
        self.own_size += typed.size;
        self.extent.size += typed.size + typed.extent.size;
        self.extent.depth = self.extent.depth.max(typed.extent.depth);
        Ok(typed.formula)
    }

    fn cases(
        &mut self,
        ty: &Type,
        cases: &[CaseText],
        result: Option<&Type>,
    ) -> Result<Vec<Case>, Flaw> {
        let case = |(index, case): (usize, &CaseText)| {
            let fields = self.bind_fields(ty, index, &case.fields);
            let body = self.body(&case.formula, result)?;
            case.fields.iter().for_each(|name| _ = self.locals.remove(name));
            Ok(Case { fields, body })
        };
        cases.iter().enumerate().map(case).collect()
    }

    fn body(&mut self, text: &Name, result: Option<&Type>) -> Result<Body, Flaw> {
        let formula = match result {
            Some(_) => Term::Expr(self.read(text, result)?),
            None => Term::Pred(self.read(text, None)?),
        };
        Ok(Body { formula, text: text.clone() })
    }
}

pub(super) enum DefinitionText {
    Direct(Name),
    Cases { parameter: usize, cases: Vec<CaseText> },
    Axiomatic { position: usize, givens: Arc<Givens> },
}

pub(super) struct CaseText {
    pub fields: Vec<Name>,
    pub formula: Name,
}

impl DefinitionText {
    pub fn texts(&self) -> Vec<&Name> {
        match self {
            DefinitionText::Direct(text) => vec![text],
            DefinitionText::Cases { cases, .. } => cases.iter().map(|case| &case.formula).collect(),
            DefinitionText::Axiomatic { .. } => Vec::new(),
        }
    }
}

type Measured = (Instance, Extent);

pub(super) struct Template {
    /// The words that its formulas use.
    pub language: Language,
    pub comment: Name,
    pub parameters: Vec<Name>,
    pub conditions: Vec<Name>,
    pub definition: DefinitionText,
    pub instances: Mutex<HashMap<Vec<Type>, Measured>>,
    /// Shared by all templates of a project.
    pub instantiated: Arc<AtomicUsize>,
}

impl Template {
    pub fn build(&self, word: &Word, types: Vec<Type>, around: Extent) -> Result<Measured, Flaw> {
        let signature = &word.signature;
        let replace = |name: &Name| {
            signature.type_parameters.iter().position(|it| it == name).map(|it| types[it].clone())
        };
        let mut scene =
            Scene { around, ..Scene::new(&self.language, &signature.type_parameters, &types) };
        let parameters = self.parameters.iter().zip(&signature.operands);
        let parameters: Vec<_> =
            parameters.map(|(name, ty)| scene.bind(name, &ty.replacing(&replace))).collect();
        let result = signature.result.as_ref().map(|ty| ty.replacing(&replace));
        let conditions = self.conditions.iter().map(|text| scene.read(text, None));
        let conditions: Vec<Pred> = conditions.collect::<Result<_, _>>()?;
        let condition = (!conditions.is_empty()).then(|| Pred::and(conditions));
        let comment = self.comment.clone();
        let head = Head { word, comment, type_arguments: types, parameters, result, condition };

        let recursive;
        let instance = match &self.definition {
            DefinitionText::Axiomatic { position, givens } => {
                let given = head.given(*position, &self.conditions);
                let constant = given.constant.ident.clone();
                if !is_within_limits(&constant.ty) {
                    let message =
                        "the types of this operator's arguments are together over the limit";
                    let mistake = Mistake::new(Code::TooDeep, Span::default(), message);
                    return Err(Flaw { text: word.name.clone(), mistake });
                }
                givens.add(given);
                // Its arguments become a chain of maplets.
                scene.extent.depth = scene.extent.depth.max(head.parameters.len());
                Instance::Given(constant)
            }
            DefinitionText::Direct(text) => Instance::Defined(defined(
                &head,
                Definition::Direct(scene.body(text, head.result.as_ref())?),
            )),
            DefinitionText::Cases { parameter, cases } => {
                recursive = self.with_recursion(word, defined(&head, Definition::Enclosing));
                scene.language = &recursive;
                let cases =
                    scene.cases(&head.parameters[*parameter].ty, cases, head.result.as_ref())?;
                Instance::Defined(defined(
                    &head,
                    Definition::Cases { parameter: *parameter, cases },
                ))
            }
        };
        self.instantiated.fetch_add(scene.own_size + 1, Ordering::Relaxed);
        Ok((instance, scene.extent))
    }

    /// Its language, with the operator itself.
    fn with_recursion(&self, word: &Word, enclosing: Arc<Operator>) -> Language {
        let mut language = self.language.clone();
        language.add(Arc::new(Word {
            name: word.name.clone(),
            theory: word.theory.clone(),
            fixity: word.fixity,
            signature: word.signature.clone(),
            meaning: Meaning::Operator(Box::new(Recursion(enclosing))),
        }));
        language
    }
}

fn defined(head: &Head<'_>, definition: Definition) -> Arc<Operator> {
    let is_whole = !matches!(definition, Definition::Enclosing);
    let bodies = definition.bodies();
    let in_condition = head.condition.iter().filter(|_| is_whole).flat_map(Formula::free_idents);
    let mentioned = in_condition.chain(bodies.iter().flat_map(|body| body.formula.free_idents()));
    let reads: IndexSet<&Ident> = mentioned.filter(|it| it.binding == Binding::Free).collect();
    Arc::new(Operator {
        name: head.word.name.clone(),
        theory: head.word.theory.clone(),
        comment: head.comment.clone(),
        infix: head.word.fixity != Fixity::Prefix,
        type_arguments: head.type_arguments.clone(),
        parameters: head.parameters.clone(),
        result: head.result.clone(),
        condition: head.condition.clone(),
        reads: reads.into_iter().map(Expr::from).collect(),
        total: is_whole
            && head.condition.is_none()
            && bodies.into_iter().all(is_total_by_induction),
        definition,
    })
}

/// Whether a body is well defined if its recursive calls are.
fn is_total_by_induction(body: &Body) -> bool {
    !body.formula.node().any(&mut |node| {
        let recurs =
            node.operator().is_some_and(|it| matches!(it.definition, Definition::Enclosing));
        node.is_partial() && !recurs
    })
}

impl Instantiate for Template {
    fn instance(
        &self,
        word: &Word,
        types: Vec<Type>,
        around: Extent,
    ) -> Result<Measured, Mistake<'static>> {
        let instances = || self.instances.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(instance) = instances().get(&types) {
            return Ok(instance.clone());
        }
        if self.instantiated.load(Ordering::Relaxed) > MAX_INSTANTIATED {
            let message = format!(
                "the project's instances of operators are over the limit of {MAX_INSTANTIATED} symbols"
            );
            return Err(Mistake::new(Code::TooLarge, Span::default(), message));
        }
        let instance = self.build(word, types.clone(), around).map_err(|flaw| flaw.mistake)?;
        Ok(instances().entry(types).or_insert(instance).clone())
    }
}

/// An operator within its own cases.
struct Recursion(Arc<Operator>);

impl Instantiate for Recursion {
    fn instance(
        &self,
        word: &Word,
        types: Vec<Type>,
        _: Extent,
    ) -> Result<Measured, Mistake<'static>> {
        // Each such call could need another instance, without end.
        if types != self.0.type_arguments {
            let message = format!(
                "`{}` calls itself at other types, which eb2jml cannot translate",
                word.name
            );
            return Err(Mistake::new(Code::Theory, Span::default(), message));
        }
        Ok((Instance::Defined(self.0.clone()), Extent::default()))
    }
}
