//! An operator's element to its signature and its template.

use std::sync::Arc;

use indexmap::IndexSet;

use super::definer::{Attempt, Definer};
use super::template::{CaseText, DefinitionText, Scene, Template};
use crate::model::formula::{Data, Expr, Name, Type};
use crate::model::notation::{Extent, Fixity, Meaning, Signature, Word, pattern};
use crate::rodin::{DefinitionElement, Heading, OperatorElement};

impl Definer<'_> {
    pub(super) fn operator(&mut self, element: &OperatorElement, axiomatic: bool) -> Attempt {
        let heading = &element.heading;
        self.free_name(heading, true)?;
        self.few_enough(heading, element.arguments.len())?;
        let fixity = self.fixity(element)?;
        let mut scene = self.scene();
        let (operands, mut conditions) = self.arguments(element, &mut scene)?;
        conditions.extend(element.conditions.iter().filter(|it| it.trim() != "⊤").cloned());
        let definition = self.definition(element, axiomatic, &operands, &scene)?;
        let result = self.result(element, &definition, &operands, &mut scene)?;
        let type_parameters = self.mentioned(operands.iter().chain(&result));

        let template = Template {
            language: self.language.for_texts(conditions.iter().chain(definition.texts())),
            comment: heading.comment.clone(),
            parameters: element.arguments.iter().map(|(it, _)| it.name.clone()).collect(),
            conditions,
            definition,
            instances: Default::default(),
            instantiated: self.totals.instantiated.clone(),
        };
        let generic = type_parameters.iter().cloned().map(Type::Carrier).collect();
        let signature = Signature { type_parameters, operands, result };
        let word = Word { fixity, ..self.prefix_word(heading, signature, Meaning::Carrier) };
        // What holds with each type parameter for itself holds for every instance.
        template
            .build(&word, generic, Extent::default())
            .map_err(|flaw| self.flawed(heading, flaw))?;
        self.define(heading, Word { meaning: Meaning::Operator(Box::new(template)), ..word })
    }

    fn fixity(&self, element: &OperatorElement) -> Attempt<Fixity> {
        let refuse = |message| Err(self.error(&element.heading, message));
        match &*element.notation {
            _ if !matches!(&*element.is_expression, "true" | "false") => {
                refuse("the operator does not say whether it is an expression or a predicate")
            }
            "PREFIX" => Ok(Fixity::Prefix),
            "INFIX" if element.arguments.len() == 2 => {
                Ok(Fixity::Infix { associative: element.associative })
            }
            "INFIX" => refuse("an infix operator must have two arguments"),
            _ => refuse("an operator must be prefix or infix"),
        }
    }

    /// Their types, and a condition for each whose set is less than its type.
    fn arguments(
        &self,
        element: &OperatorElement,
        scene: &mut Scene<'_>,
    ) -> Attempt<(Vec<Type>, Vec<Name>)> {
        let (mut types, mut conditions) = (Vec::new(), Vec::new());
        for (argument, text) in &element.arguments {
            self.local_name(argument, scene)?;
            let set: Expr =
                scene.read(text, None).map_err(|flaw| self.flawed(&element.heading, flaw))?;
            let Some(ty) = set.ty().element() else {
                let message =
                    format!("the argument `{}` is in `{text}`, which is not a set", argument.name);
                return Err(self.error(&element.heading, message));
            };
            if !set.is_type() {
                conditions.push(format!("{} ∈ ({text})", argument.name).into());
            }
            scene.bind(&argument.name, ty);
            types.push(ty.clone());
        }
        Ok((types, conditions))
    }

    fn local_name(&self, heading: &Heading, scene: &Scene<'_>) -> Attempt {
        self.free_name(heading, false)?;
        if scene.has(&heading.name) {
            return Err(self.error(heading, format!("`{}` is already an argument", heading.name)));
        }
        Ok(())
    }

    fn definition(
        &self,
        element: &OperatorElement,
        axiomatic: bool,
        operands: &[Type],
        scene: &Scene<'_>,
    ) -> Attempt<DefinitionText> {
        let heading = &element.heading;
        match &element.definitions[..] {
            _ if axiomatic => Ok(DefinitionText::Axiomatic {
                position: self.position(),
                givens: self.library.givens.clone(),
            }),
            [DefinitionElement::Direct(text)] => Ok(DefinitionText::Direct(text.clone())),
            [DefinitionElement::Recursive { argument, cases }] => {
                let parameter =
                    element.arguments.iter().position(|(it, _)| *it.name == *argument.trim());
                let Some((parameter, data)) =
                    parameter.and_then(|it| Some((it, operands[it].as_data()?)))
                else {
                    let message =
                        format!("`{argument}` is not an argument whose type is a datatype");
                    return Err(self.error(heading, message));
                };
                Ok(DefinitionText::Cases {
                    parameter,
                    cases: self.cases(heading, data, cases, scene)?,
                })
            }
            _ => Err(self.error(heading, "an operator must have exactly one definition")),
        }
    }

    /// One for each constructor, in their order.
    fn cases(
        &self,
        heading: &Heading,
        data: &Arc<Data>,
        written: &[(Name, Name)],
        scene: &Scene<'_>,
    ) -> Attempt<Vec<CaseText>> {
        let constructors = &data.datatype.constructors;
        let mut cases: Vec<Option<CaseText>> = constructors.iter().map(|_| None).collect();
        for (text, formula) in written {
            let parsed = pattern(text, &self.language).and_then(|(name, fields)| {
                Some((constructors.iter().position(|it| *it.name == *name)?, fields))
            });
            let Some((index, fields)) = parsed else {
                let message = format!(
                    "the case `{text}` is not a constructor of `{}` with a name for each field",
                    data.datatype.name
                );
                return Err(self.error(heading, message));
            };
            let distinct: IndexSet<Name> = fields.iter().map(|&name| name.into()).collect();
            if distinct.len() < fields.len() || fields.iter().any(|name| scene.has(name)) {
                return Err(
                    self.error(heading, format!("the case `{text}` has a name that is taken"))
                );
            }
            let case =
                CaseText { fields: distinct.into_iter().collect(), formula: formula.clone() };
            if cases[index].replace(case).is_some() {
                return Err(self.error(
                    heading,
                    format!("there are two cases for `{}`", constructors[index].name),
                ));
            }
        }
        let missing = |name| self.error(heading, format!("there is no case for `{name}`"));
        cases
            .into_iter()
            .zip(constructors)
            .map(|(case, it)| case.ok_or_else(|| missing(&it.name)))
            .collect()
    }

    /// The stated type, or else that of the definition, or of its first case that needs no recursion.
    fn result(
        &self,
        element: &OperatorElement,
        definition: &DefinitionText,
        operands: &[Type],
        scene: &mut Scene<'_>,
    ) -> Attempt<Option<Type>> {
        let heading = &element.heading;
        let type_of = |scene: &mut Scene<'_>, text| {
            let read = scene.read::<Expr>(text, None).map_err(|flaw| self.flawed(heading, flaw));
            read.map(|expr| Some(expr.ty().clone()))
        };
        match (&element.result, definition) {
            _ if &*element.is_expression == "false" => Ok(None),
            (Some(text), _) => self.spelt_type(scene, heading, text).map(Some),
            (None, DefinitionText::Axiomatic { .. }) => {
                Err(self.error(heading, "the operator has no result type"))
            }
            (None, DefinitionText::Direct(text)) => type_of(scene, text),
            (None, DefinitionText::Cases { parameter, cases }) => {
                let mut types = cases.iter().enumerate().map(|(index, case)| {
                    let mut scene = scene.clone();
                    scene.bind_fields(&operands[*parameter], index, &case.fields);
                    type_of(&mut scene, &case.formula)
                });
                let first = types.next().expect("a datatype has a constructor");
                first.or_else(|error| types.find(Result::is_ok).unwrap_or(Err(error)))
            }
        }
    }

    /// The theory's type parameters that these types have, in the order that they come.
    fn mentioned<'t>(&self, types: impl Iterator<Item = &'t Type>) -> Vec<Name> {
        let mut mentioned = IndexSet::new();
        for ty in types {
            ty.any(&mut |part| {
                mentioned.extend(
                    self.type_parameters
                        .iter()
                        .find(|it| matches!(part, Type::Carrier(name) if name == *it)),
                );
                false
            });
        }
        mentioned.into_iter().cloned().collect()
    }
}
