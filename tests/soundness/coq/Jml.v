(** The JML that eb2jml writes: syntax and meaning. Nothing here knows of Event-B. *)

From Eb2jml Require Export Values.

Section Jml.
  Context `{Signature}.

  Inductive jterm : ty -> Type :=
  | JField t (x : string) : jterm t
  | JParameter t (n : name) : jterm t
  | JLocal t (k : nat) : jterm t
  | JOld {t} (e : jterm t) : jterm t
  | JResult : jterm Boolean (* \result, in guard_e *)
  | JGuard : jterm Boolean (* guard_e(x), in run_e(x) *)
  | JInitialised : jterm Boolean
  | JNum (z : Z) : jterm Int
  | JTrue : jterm Boolean
  | JAll t : jterm (Pow t) (* reads the model fields of the carrier sets in [t] *)
  | JOp {a b} (f : symbol a b) (e : jterm a) : jterm b
  | JPair {a b} (l : jterm a) (r : jterm b) : jterm (Prod a b)
  | JOf {t} (e : jterm t) : jterm (Pow t)
  | JIsEmpty {t} (set : jterm (Pow t)) : jterm Boolean
  | JHas {t} (set : jterm (Pow t)) (e : jterm t) : jterm Boolean
  | JEqual {t} (l r : jterm t) : jterm Boolean
  | JNot (p : jterm Boolean) : jterm Boolean
  | JConnect (c : connective) (p q : jterm Boolean) : jterm Boolean
  | JQuant (q : quantifier) (t : ty) (k : nat) (range body : jterm Boolean) : jterm Boolean
  (* The result of a method that ensures (\forall T k; \result.has(k) <==> p). *)
  | JSet t (k : nat) (p : jterm Boolean) : jterm (Pow t).

  Notation clause := (jterm Boolean).

  (** [requires ...; assignable ...; ensures ...;] *)
  Record case := { requires : clause; assignable : list declaration; ensures : list clause }.

  (** A pure guard method, and the run method that has the same parameters. *)
  Record methods := {
    suffix : string;
    takes : list declaration;
    guard_ensures : clause;
    run_cases : list case
  }.

  Record class := {
    set_fields : list string;
    model_fields : list declaration;
    constraints : list clause;
    class_invariants : list clause;
    initially : list clause;
    members : list methods
  }.

  (** * Expressions *)

  (** The model fields, and the ghost field [initialised]. *)
  Record object := { model : state; initialised : Prop }.

  (** A call: the object before it, its arguments, and what the guard method answers for them. *)
  Record call := { before : object; arguments : environment; answer : Prop }.

  Definition locals := table value nat.

  (** A bound variable ranges over all the Java values of its type, inside the model or not. *)
  Fixpoint jeval (c : call) (now : object) (ls : locals) {t} (e : jterm t) : value t :=
    match e in jterm t return value t with
    | JField t x => field (model now) t x
    | JParameter t n => arguments c t n
    | JLocal t k => ls t k
    | JOld e => jeval c (before c) ls e
    | JResult | JGuard => answer c
    | JInitialised => initialised now
    | JNum z => z
    | JTrue => True
    | JAll t => lies (sets (model now)) t
    | JOp f e => interpret (sets (model now)) f (jeval c now ls e)
    | JPair l r => (jeval c now ls l, jeval c now ls r)
    | JOf e => fun v => v = jeval c now ls e
    | JIsEmpty set => forall v, ~ jeval c now ls set v
    | JHas set e => jeval c now ls set (jeval c now ls e)
    | JEqual l r => jeval c now ls l = jeval c now ls r
    | JNot p => ~ jeval c now ls p
    | JConnect o p q => connect o (jeval c now ls p) (jeval c now ls q)
    | JQuant q t k range body =>
        quantify q (fun v => jeval c now (update ls t k v) range)
          (fun v => jeval c now (update ls t k v) body)
    | JSet t k p => fun v => jeval c now (update ls t k v) p
    end.

  (** What stands for the locals and arguments where a clause has none. *)
  Fixpoint blank (t : ty) : value t :=
    match t with
    | Int => 0%Z
    | Boolean => False
    | Carrier _ => 0
    | Pow _ => fun _ => False
    | Prod a b => (blank a, blank b)
    end.

  Definition true_of (c : call) (now : object) (p : clause) : Prop :=
    jeval c now (fun t _ => blank t) p.

  Definition all_true c now (ps : list clause) := Forall (true_of c now) ps.

  Definition at_rest (o : object) := Build_call o (fun t _ => blank t) False.

  (** * Contracts *)

  (** An object satisfies the invariants. Its padding is well typed. *)
  Record valid (cl : class) (o : object) : Prop := {
    padding_sets : forall set, ~ In set (set_fields cl) -> exists v, sets (model o) set v;
    padding_fields : forall t x,
      ~ In (t, x) (model_fields cl) -> lies (sets (model o)) t (field (model o) t x);
    invariants_true : all_true (at_rest o) o (class_invariants cl)
  }.

  (** What a subclass's constructor may leave. *)
  Definition may_start cl o := valid cl o /\ all_true (at_rest o) o (initially cl).

  (** Two objects satisfy the history constraints. They have the same padding. *)
  Record constrained (cl : class) (o o' : object) : Prop := {
    same_sets : forall set, ~ In set (set_fields cl) -> sets (model o') set = sets (model o) set;
    same_fields : forall t x,
      ~ In (t, x) (model_fields cl) -> field (model o') t x = field (model o) t x;
    constraints_true : all_true (at_rest o) o' (constraints cl)
  }.

  (** JML enforces [assignable]; run-time checking ignores it. The theorems hold either way. *)
  Inductive reading := WithAssignable | WithoutAssignable.

  Definition meets (r : reading) (c : call) (o' : object) (k : case) :=
    true_of c (before c) (requires k) ->
    all_true c o' (ensures k) /\
    (r = WithAssignable -> changes_only (assignable k) (model (before c)) (model o')).

  (** The guard method may give that answer. It is pure, so it has one state. *)
  Definition may_answer (ms : methods) (c : call) := true_of c (before c) (guard_ensures ms).

  (** The run method may end in [o']. *)
  Definition may_end r cl ms (c : call) o' :=
    valid cl o' /\ constrained cl (before c) o' /\ Forall (meets r c o') (run_cases ms).

  (** The contract allows [run_e(args)] to lead from [o] to [o']. *)
  Definition allows r cl ms args o o' :=
    exists yes, may_answer ms (Build_call o args yes) /\ may_end r cl ms (Build_call o args yes) o'.

  (** * Subclasses *)

  (** What a subclass does, seen through its [represents] clauses. It need not be deterministic. *)
  Record implementation := {
    constructs : object -> Prop;
    answers : methods -> environment -> object -> Prop;
    leads : methods -> environment -> object -> object -> Prop
  }.

  Record conforms (r : reading) (cl : class) (i : implementation) : Prop := {
    constructor_conforms : forall o, constructs i o -> may_start cl o;
    methods_conform : forall ms args o, In ms (members cl) -> valid cl o ->
      let c := Build_call o args (answers i ms args o) in
      may_answer ms c /\ forall o', leads i ms args o o' -> may_end r cl ms c o'
  }.

  (** An object is made, and its run methods are called with any arguments. Latest first. *)
  Inductive execution (cl : class) (i : implementation) : list object -> Prop :=
  | constructed o : constructs i o -> execution cl i [o]
  | called ms args o o' past :
      execution cl i (o :: past) -> In ms (members cl) -> leads i ms args o o' ->
      execution cl i (o' :: o :: past).
End Jml.

Notation clause := (jterm Boolean).
