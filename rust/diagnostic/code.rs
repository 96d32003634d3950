//! The stable names of all that can be wrong. `docs/diagnostics.md` explains each.

use std::fmt;

use serde::{Serialize, Serializer};

macro_rules! codes {
    ($($variant:ident = $name:literal, $cure:literal;)*) => {
        /// A kind of problem. Scripts rely on [`Code::as_str`], so a name never changes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $cure] $variant,)*
        }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$variant),*];

            pub fn as_str(self) -> &'static str {
                match self {
                    $(Code::$variant => $name,)*
                }
            }

            /// What to do, unless a diagnostic has better advice.
            pub fn cure(self) -> &'static str {
                match self {
                    $(Code::$variant => $cure,)*
                }
            }
        }
    };
}

codes! {
    // Files
    UnreadableInput = "unreadable-input", "check that the file exists and that you may read it";
    BadArchive = "bad-archive", "export the project from Rodin again, as a zip";
    TooLarge = "too-large", "split the model, or unpack the zip and translate the folder";
    BadEncoding = "bad-encoding", "save the file as UTF-8";
    MalformedXml = "malformed-xml", "restore the file from version control or Rodin's local history";
    MergeConflict = "merge-conflict", "finish the merge, then open the file in Rodin";
    Doctype = "doctype", "remove the DOCTYPE declaration; Rodin never writes one";
    NotAComponent = "not-a-component", "keep machines in .bum files and contexts in .buc files";
    UnsupportedVersion = "unsupported-version", "save the file with Rodin 3.10 or older";

    // Components and their elements
    Incomplete = "incomplete-element", "fill the element in, or delete it, in Rodin's editor";
    BadAttribute = "bad-attribute", "set the attribute again in Rodin's editor";
    MissingComponent = "missing-component", "add it to the project, or correct the name";
    Cycle = "cycle", "remove one of the clauses that form the cycle";
    BadRefinement = "bad-refinement", "correct the refines clause or the extended flag";
    BadIdentifier = "bad-identifier", "rename it";
    DuplicateIdentifier = "duplicate-identifier", "rename one of the two";
    DuplicateLabel = "duplicate-label", "give each its own label";
    Untyped = "untyped-identifier", "state its type, for example with `x ∈ ℤ`";
    BadInitialisation = "bad-initialisation", "an initialisation has only actions and witnesses";
    DuplicateHandle = "duplicate-handle", "in a text editor, give one of the two another `name`, or delete it";
    BadVariant = "bad-variant", "make the variant an integer or a set";

    // Formulas
    Syntax = "syntax", "correct the formula at the marked place";
    TooDeep = "too-deep", "split the formula, naming its parts with constants or parameters";
    TypeError = "type-error", "make the types agree at the marked place";
    Undeclared = "undeclared-identifier", "declare it, see the context that does, or correct the name";
    DroppedVariable = "dropped-variable", "keep the variable in this machine, or use its replacement";
    NotAssignable = "not-assignable", "assign only to this machine's variables";
    AssignedTwice = "assigned-twice", "assign each variable in one action of an event";
    Theory = "theory", "keep the project's TheoryPath.tul and its theories with the model";

    // Warnings about a model
    Uninitialised = "uninitialised-variable", "assign it in INITIALISATION, unless any value will do";
    Ignored = "ignored-element", "correct or delete the element";
    ForeignConfiguration = "foreign-configuration", "make sure that the model needs nothing of what that plug-in adds";
    NoConfiguration = "no-configuration", "give the file's root element org.eventb.core.configuration=\"org.eventb.core.fwd\"";
    UnstatedAxiom = "unstated-axiom", "make sure that what you give for the theory's operators meets this axiom too";
    OpenProofObligations = "open-proof-obligations", "discharge them in Rodin; the contract assumes them";
    UnknownProofStatus = "unknown-proof-status", "build the project in Rodin, and keep its .bcm, .bcc, .bpo and .bps files with the model";

    // Output
    WriteFailed = "write-failed", "check the output folder's permissions and the free space";
    ForeignFile = "foreign-file", "move the file away, or choose another output folder";
    EditedOutput = "edited-output", "move your changes elsewhere, then have the generated file replaced";
    OutputClash = "output-clash", "give each project its own package or its own output folder";
    UnportableName = "unportable-name", "choose another package name";
    EditedImplementation = "edited-implementation", "merge the fresh version, which is beside it, into yours";
    ReplacedEdit = "replaced-edit", "take what you need from the saved copy, then delete it";
    StaleOutput = "stale-output", "have the generated file removed, or mend its machine and translate again";
    OutOfDate = "out-of-date", "translate again";
    Internal = "internal-error", "please report this, with the model if you can";
    StrandedEdit = "stranded-edit", "move your changes to today's class, or delete the file's first line to keep it";
    OtherPackage = "other-package", "remove the file, unless another run keeps it up to date";
    LibraryVersion = "library-version", "depend on the eb2jml-models that has the version of this eb2jml";
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}
