(** Types, values and states, which Event-B and JML have in common. *)

From Coq Require Export String ZArith Bool List.
From Coq Require Export Classical FunctionalExtensionality PropExtensionality.
From Coq Require Import Eqdep_dec.
Export ListNotations.

Inductive ty := Int | Boolean | Carrier (set : string) | Pow (member : ty) | Prod (a b : ty).

(** The Java values of a type. An element of a carrier set is an object, known by its identity.
    The logic is classical, so [Prop] has two values. *)
Fixpoint value (t : ty) : Type :=
  match t with
  | Int => Z
  | Boolean => Prop
  | Carrier _ => nat
  | Pow t => value t -> Prop
  | Prod a b => (value a * value b)%type
  end.

(** Which objects each carrier set holds. *)
Definition carriers := string -> nat -> Prop.

Definition nonempty (cs : carriers) := forall set, exists object, cs set object.

(** The model set of a type: the Java values that hold no object outside its carrier set. *)
Fixpoint lies (cs : carriers) (t : ty) : value t -> Prop :=
  match t with
  | Int | Boolean => fun _ => True
  | Carrier set => cs set
  | Pow t => fun set => forall v, set v -> lies cs t v
  | Prod a b => fun v => lies cs a (fst v) /\ lies cs b (snd v)
  end.

(** The operators of sets and arithmetic are any symbols, interpreted alike on both sides. Several
    operands are one maplet. All that is asked is that an operator invents no object. *)
Class Signature := {
  symbol : ty -> ty -> Type;
  interpret : forall {a b}, carriers -> symbol a b -> value a -> value b;
  interpret_lies : forall a b cs (f : symbol a b) v,
    nonempty cs -> lies cs a v -> lies cs b (interpret cs f v)
}.

Inductive connective := And | Or | Implies | Iff.

Definition connect (c : connective) (a b : Prop) : Prop :=
  match c with And => a /\ b | Or => a \/ b | Implies => a -> b | Iff => a <-> b end.

Inductive quantifier := Universal | Existential.

Definition quantify {A} (q : quantifier) (range body : A -> Prop) : Prop :=
  match q with
  | Universal => forall a, range a -> body a
  | Existential => exists a, range a /\ body a
  end.

Lemma quantify_ext {A} q (range range' body body' : A -> Prop) :
  (forall a, range a <-> range' a) -> (forall a, range a -> body a = body' a) ->
  quantify q range body = quantify q range' body'.
Proof.
  intros R B. apply propositional_extensionality. destruct q; cbn; split.
  - intros H a In%R. rewrite <- B; auto.
  - intros H a In. rewrite B by assumption. apply H, R, In.
  - intros (a & In & H). exists a. rewrite <- B, <- R; auto.
  - intros (a & In%R & H). exists a. rewrite B; auto.
Qed.

(** * Names, and tables of what they stand for *)

Inductive name := Plain (x : string) | Primed (x : string).

(** As in Rodin, an identifier carries its type. *)
Notation ident := (ty * name)%type.
Notation declaration := (ty * string)%type.

Definition plain (d : declaration) : ident := (fst d, Plain (snd d)).
Definition primed (d : declaration) : ident := (fst d, Primed (snd d)).

Class Key (K : Type) := same_key : forall a b : K, {a = b} + {a <> b}.

#[export] Instance nat_key : Key nat := Nat.eq_dec.
#[export] Instance string_key : Key string := string_dec.
#[export] Instance name_key : Key name.
Proof. unfold Key. decide equality; apply string_dec. Defined.
#[export] Instance ty_key : Key ty.
Proof. unfold Key. decide equality; apply string_dec. Defined.
#[export] Instance pair_key {A B} `{Key A} `{Key B} : Key (A * B).
Proof. unfold Key in *. decide equality. Defined.

Definition table (F : ty -> Type) (K : Type) := forall t, K -> F t.

Section Tables.
  Context {K : Type} `{Key K}.

  Definition among (k : K) (ks : list K) : bool := if in_dec same_key k ks then true else false.

  Lemma amongP k ks : reflect (In k ks) (among k ks).
  Proof. unfold among. destruct in_dec; constructor; assumption. Qed.

  Lemma among_true k ks : among k ks = true <-> In k ks.
  Proof. symmetry. apply reflect_iff, amongP. Qed.

  Definition without (ks from : list K) := filter (fun k => negb (among k ks)) from.
  Definition within (ks from : list K) := filter (fun k => among k ks) from.

  Lemma in_without k ks from : In k (without ks from) <-> In k from /\ ~ In k ks.
  Proof.
    unfold without. rewrite filter_In. destruct (amongP k ks); cbn; intuition discriminate.
  Qed.

  Lemma in_within k ks from : In k (within ks from) <-> In k from /\ In k ks.
  Proof. unfold within. now rewrite filter_In, among_true. Qed.

  Context {F : ty -> Type}.

  Definition update (old : table F K) t k (v : F t) : table F K :=
    fun t' k' =>
      match ty_key t t' with
      | left same => if same_key k k' then eq_rect t F v t' same else old t' k'
      | right _ => old t' k'
      end.

  Lemma update_same old t k v : update old t k v t k = v.
  Proof.
    unfold update. destruct (ty_key t t) as [same|], (same_key k k); try congruence.
    now rewrite (UIP_dec ty_key same eq_refl).
  Qed.

  Lemma update_other old t k v t' k' : (t, k) <> (t', k') -> update old t k v t' k' = old t' k'.
  Proof. unfold update. destruct (ty_key t t'), (same_key k k'); congruence. Qed.

  Lemma table_ext (a b : table F K) : (forall t k, a t k = b t k) -> a = b.
  Proof. intros same. extensionality t. extensionality k. apply same. Qed.
End Tables.

(** Splits on whether the key that is read is the key that was updated. *)
Ltac updated t k t' k' :=
  let same := fresh "same" in
  destruct (classic ((t, k) = (t', k'))) as [same|same];
  [injection same as <- <-; rewrite ?update_same | rewrite ?update_other by exact same].

Definition override {F} (xs : list ident) (new old : table F name) : table F name :=
  fun t n => if among (t, n) xs then new t n else old t n.

Lemma override_in {F} xs (new old : table F name) t n :
  In (t, n) xs -> override xs new old t n = new t n.
Proof. unfold override. now destruct (amongP (t, n) xs). Qed.

Lemma override_out {F} xs (new old : table F name) t n :
  ~ In (t, n) xs -> override xs new old t n = old t n.
Proof. unfold override. now destruct (amongP (t, n) xs). Qed.

Ltac overridden t n xs :=
  let inside := fresh "inside" in
  destruct (classic (In (t, n) xs)) as [inside|inside];
  [rewrite ?(override_in xs) by exact inside | rewrite ?(override_out xs) by exact inside].

Lemma in_plain t n ds : In (t, n) (map plain ds) <-> exists x, n = Plain x /\ In (t, x) ds.
Proof.
  rewrite in_map_iff. split.
  - intros ([t' x] & [= <- <-] & H). eauto.
  - intros (x & -> & H). now exists (t, x).
Qed.

Lemma in_primed t n ds : In (t, n) (map primed ds) <-> exists x, n = Primed x /\ In (t, x) ds.
Proof.
  rewrite in_map_iff. split.
  - intros ([t' x] & [= <- <-] & H). eauto.
  - intros (x & -> & H). now exists (t, x).
Qed.

Definition environment := table value name.

Definition typed_on cs (xs : list ident) (env : environment) :=
  forall t n, In (t, n) xs -> lies cs t (env t n).

Definition typed cs (env : environment) := nonempty cs /\ forall t n, lies cs t (env t n).

Lemma typed_update cs env t n v : typed cs env -> lies cs t v -> typed cs (update env t n v).
Proof. intros [N T] L. split; [exact N|]. intros t' n'. updated t n t' n'; auto. Qed.

Lemma typed_override cs xs new env :
  typed cs env -> typed_on cs xs new -> typed cs (override xs new env).
Proof. intros [N T] L. split; [exact N|]. intros t n. overridden t n xs; auto. Qed.

(** * States *)

(** A state gives a value to every name. The names that a machine does not declare are padding:
    in both semantics they are well typed and never change. *)
Record state := { sets : carriers; field : table value string }.

Definition well_typed (s : state) :=
  nonempty (sets s) /\ forall t x, lies (sets s) t (field s t x).

(** From [s] to [s'], nothing changes but the fields [xs]. *)
Definition changes_only (xs : list declaration) (s s' : state) :=
  sets s' = sets s /\ forall t x, ~ In (t, x) xs -> field s' t x = field s t x.

Lemma changes_nothing s s' : changes_only [] s s' <-> s' = s.
Proof.
  split; [|now intros ->]. destruct s, s'. intros [S F]. cbn in *. f_equal; [exact S|].
  apply table_ext. auto.
Qed.

Lemma changes_within xs ys s s' : incl xs ys -> changes_only xs s s' -> changes_only ys s s'.
Proof. intros I [S F]. split; auto. Qed.

(** [x] is read in [s] and [x'] in [s']. *)
Definition between (s s' : state) : environment :=
  fun t n => match n with Plain x => field s t x | Primed x => field s' t x end.

Definition read (s : state) := between s s.

Lemma typed_between s s' :
  well_typed s -> well_typed s' -> sets s' = sets s -> typed (sets s) (between s s').
Proof. intros [N T] [_ T'] S. rewrite S in T'. split; [exact N|]. intros t []; cbn; auto. Qed.

Lemma typed_read s : typed (sets s) (read s) <-> well_typed s.
Proof.
  split; [|intros T; now apply typed_between].
  intros [N T]. split; [exact N|]. intros t x. apply (T t (Plain x)).
Qed.
