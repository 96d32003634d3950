//! A datatype, with its constructors and destructors.

use std::collections::HashSet;
use std::sync::Arc;

use super::definer::{Attempt, Definer};
use super::template::Scene;
use crate::diagnostic::Code;
use crate::model::formula::{Constructor, Data, Datatype, Field, Name, Type};
use crate::model::notation::{Meaning, Signature, Word};
use crate::rodin::{DatatypeElement, Heading, MAX_DEPTH};

impl Definer<'_> {
    pub(super) fn datatype(&mut self, element: &DatatypeElement) -> Attempt {
        let heading = &element.heading;
        self.free_name(heading, false)?;
        let parameters: Vec<Name> = element.parameters.iter().map(|it| it.trim().into()).collect();
        let mut seen = HashSet::new();
        if let Some(bad) =
            parameters.iter().find(|it| !self.type_parameters.contains(it) || !seen.insert(*it))
        {
            let message = format!("`{bad}` is no type parameter of the theory, or is listed twice");
            return Err(self.error(heading, message));
        }
        let bare = |constructors| {
            Arc::new(Datatype {
                name: heading.name.clone(),
                theory: self.theory.clone(),
                comment: heading.comment.clone(),
                parameters: parameters.clone(),
                constructors,
            })
        };
        let datatype = bare(self.constructors(element, &bare(Vec::new()))?);
        self.check_shape(heading, &datatype)?;

        let data = generic(&datatype);
        let own = Type::data(&datatype, data.arguments.clone());
        let signature = |operands, result| Signature {
            type_parameters: parameters.clone(),
            operands,
            result: Some(result),
        };
        self.define(heading, self.set_word(heading, &datatype))?;
        for (constructor, (heading, fields)) in element.constructors.iter().enumerate() {
            let types = data.fields(constructor);
            self.free_name(heading, false)?;
            let meaning = Meaning::Constructor(constructor);
            self.define(
                heading,
                self.prefix_word(heading, signature(types.clone(), own.clone()), meaning),
            )?;
            for (field, ((heading, _), ty)) in fields.iter().zip(types).enumerate() {
                self.free_name(heading, false)?;
                let meaning = Meaning::Destructor { constructor, field };
                self.define(
                    heading,
                    self.prefix_word(heading, signature(vec![own.clone()], ty), meaning),
                )?;
            }
        }
        Ok(())
    }

    /// `List`, which makes `List(S)` of a set `S`.
    fn set_word(&self, heading: &Heading, datatype: &Arc<Datatype>) -> Word {
        let arguments = generic(datatype).arguments;
        let signature = Signature {
            type_parameters: datatype.parameters.clone(),
            operands: arguments.iter().cloned().map(Type::set_of).collect(),
            result: Some(Type::set_of(Type::data(datatype, arguments))),
        };
        self.prefix_word(heading, signature, Meaning::Datatype(datatype.clone()))
    }

    /// `outline` is the datatype without its constructors.
    fn constructors(
        &self,
        element: &DatatypeElement,
        outline: &Arc<Datatype>,
    ) -> Attempt<Vec<Constructor>> {
        // A deployed theory calls the datatype `List` in its own fields, and the source `List(T)`.
        let texts =
            element.constructors.iter().flat_map(|(_, fields)| fields).map(|(_, text)| text);
        let mut language = self.language.for_texts(texts);
        let mut deployed = Scene::generic(&self.language, &outline.parameters);
        deployed.name_type(&outline.name, &Type::Carrier(outline.name.clone()));
        language.add(Arc::new(self.set_word(&element.heading, outline)));
        let mut source = Scene::generic(&language, &outline.parameters);
        let own = Type::Data(Arc::new(generic(outline)));

        let mut field = |(heading, text): &(Heading, Name)| {
            let ty = self.spelt_type(&mut deployed, heading, text);
            let ty = ty.or_else(|_| self.spelt_type(&mut source, heading, text))?;
            let ty = ty.rewritten(&|ty| (*ty == own).then(|| Type::Carrier(outline.name.clone())));
            if ty.any(&mut |ty| ty.as_data().is_some_and(|data| data.datatype == *outline)) {
                return Err(
                    self.error(heading, format!("within itself, the datatype must be `{own}`"))
                );
            }
            Ok(Field { name: heading.name.clone(), ty })
        };
        let constructor = |(heading, fields): &(Heading, Vec<_>)| {
            self.few_enough(heading, fields.len())?;
            let fields = fields.iter().map(&mut field).collect::<Attempt<_>>()?;
            Ok(Constructor { name: heading.name.clone(), fields })
        };
        element.constructors.iter().map(constructor).collect()
    }

    /// Rodin's rules, which make sure that the datatype has values and is a set.
    fn check_shape(&mut self, heading: &Heading, datatype: &Datatype) -> Attempt {
        let itself = Type::Carrier(datatype.name.clone());
        let recurs = |ty: &Type| ty.any(&mut |part| *part == itself);
        if datatype.constructors.iter().all(|it| it.fields.iter().any(|field| recurs(&field.ty))) {
            return Err(self.error(
                heading,
                "the datatype needs a constructor that does not hold the datatype itself",
            ));
        }
        let mut nesting = 0;
        for field in datatype.constructors.iter().flat_map(|it| &it.fields) {
            let in_set = field.ty.any(&mut |part| {
                let inner =
                    part.as_data().and_then(|it| self.totals.nesting.get(&it.datatype.name));
                nesting = nesting.max(inner.map_or(0, |inner| inner + 1));
                part.element().is_some_and(recurs)
            });
            if in_set {
                let message = format!("`{}` holds the datatype itself within a set", field.name);
                return Err(self.error(heading, message));
            }
        }
        if nesting > MAX_DEPTH {
            let message =
                format!("datatypes are nested deeper than the limit of {MAX_DEPTH} levels");
            return Err(self.coded(Code::TooDeep, heading, message));
        }
        self.totals.nesting.insert(datatype.name.clone(), nesting);
        Ok(())
    }
}

/// The datatype applied to its own parameters.
fn generic(datatype: &Arc<Datatype>) -> Data {
    let arguments = datatype.parameters.iter().cloned().map(Type::Carrier).collect();
    Data { datatype: datatype.clone(), arguments }
}
