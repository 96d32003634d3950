(** One machine that meets every hypothesis, and its translation.

<<
    sets PERSON   constants d   axioms 0 < d
    variables inside, last, ins, outs        (it has dropped n and spare)
    invariants n < d + 1, n < spare, inside ∈ ℙ(PERSON), n = ins − outs
    INITIALISATION   inside ≔ ∅, ins ≔ 0, outs ≔ 0
    enter   any p where p ∉ inside, ins − outs < d
            then inside ≔ inside ∪ {p}, last :∈ inside ∪ {p}, ins ≔ ins + 1
    leave   any p where p ∈ inside then inside ≔ inside ∖ {p}, outs :∣ outs < outs'
>> *)

From Eb2jml Require Import Soundness Planner.
From Coq Require Import Lia.
Open Scope string_scope.
Open Scope Z_scope.

Inductive operator : ty -> ty -> Type :=
| Plus : operator (Prod Int Int) Int
| Minus : operator (Prod Int Int) Int
| Less : operator (Prod Int Int) Boolean
| Empty {t} : operator Boolean (Pow t)
| Union {t} : operator (Prod (Pow t) (Pow t)) (Pow t)
| Difference {t} : operator (Prod (Pow t) (Pow t)) (Pow t)
| Subsets {t} : operator (Pow t) (Pow (Pow t)).

Definition operate {a b} (f : operator a b) : value a -> value b :=
  match f with
  | Plus => fun v => fst v + snd v
  | Minus => fun v => fst v - snd v
  | Less => fun v => fst v < snd v
  | Empty => fun _ _ => False
  | Union => fun v x => fst v x \/ snd v x
  | Difference => fun v x => fst v x /\ ~ snd v x
  | Subsets => fun whole part => forall x, part x -> whole x
  end.

#[local] Instance operators : Signature.
Proof.
  refine {| symbol := operator; interpret := fun a b _ f => operate f |}.
  intros a b cs f v _. destruct f; cbn; intuition.
Defined.

#[local] Instance strategy : Strategy := simple_strategy.

Notation Person := (Carrier "PERSON").
Notation Crowd := (Pow Person).
Notation on f a b := (@Op operators _ _ f (Maplet a b)).
Notation d := (Id Int (Plain "d")).
Notation n := (Id Int (Plain "n")).
Notation p := (Id Person (Plain "p")).
Notation inside := (Id Crowd (Plain "inside")).
Notation ins := (Id Int (Plain "ins")).
Notation outs := (Id Int (Plain "outs")).

Definition enter : event := {|
  label := "enter";
  parameters := [(Person, "p")];
  guards := [Not (Member p inside); on Less (on Minus ins outs) d];
  actions := [
    Becomes Crowd "inside" (on Union inside (Single p));
    BecomesIn Person "last" (on Union inside (Single p));
    Becomes Int "ins" (on Plus ins (Num 1))]
|}.

Definition leave : event := {|
  label := "leave";
  parameters := [(Person, "p")];
  guards := [Member p inside];
  actions := [
    Becomes Crowd "inside" (on Difference inside (Single p));
    BecomesSuchThat [(Int, "outs")] (on Less outs (Id Int (Primed "outs")))]
|}.

Definition room : machine := {|
  carrier_sets := ["PERSON"];
  constants := [(Int, "d")];
  axioms := [on Less (Num 0) d];
  variables := [(Crowd, "inside"); (Person, "last"); (Int, "ins"); (Int, "outs")];
  dropped := [(Int, "n"); (Int, "spare")];
  invariants := [
    on Less n (on Plus d (Num 1));
    on Less n (Id Int (Plain "spare"));
    Member inside (@Op operators _ _ Subsets (All Person));
    Equal n (on Minus ins outs)];
  initialisation := [
    Becomes Crowd "inside" (@Op operators _ _ Empty Truth);
    Becomes Int "ins" (Num 0);
    Becomes Int "outs" (Num 0)];
  events := [enter; leave]
|}.

(** * Its translation, computed *)

Notation call f a b := (@JOp operators _ _ f (JPair a b)).
Notation int x := (JField Int x).
Notation crowd := (JField Crowd "inside").
Notation "a ∧ b" := (JConnect And a b) (at level 60, right associativity).

(** [last] needs a typing conjunct and [inside] does not. [n] is replaced, and [spare] is bound. *)
Example room_invariants :
  class_invariants (rule_m Both room) = [
    JInitialised;
    JNot (JIsEmpty (JAll Person));
    JHas (JAll Person) (JField Person "last");
    call Less (JNum 0) (int "d");
    JHas (@JOp operators _ _ Subsets (JAll Person)) crowd;
    call Less (call Minus (int "ins") (int "outs")) (call Plus (int "d") (JNum 1));
    JQuant Existential Int 0 (JHas (JAll Int) (JLocal Int 0))
      (call Less (call Minus (int "ins") (int "outs")) (JLocal Int 0))].
Proof. vm_compute. reflexivity. Qed.

Example room_guard_enter :
  let p := JParameter Person (Plain "p") in
  guard_ensures (rule_any_explicit room enter) =
  JConnect Iff JResult
    (JHas (JAll Person) p ∧ JNot (JHas crowd p)
     ∧ call Less (call Minus (int "ins") (int "outs")) (int "d")).
Proof. vm_compute. reflexivity. Qed.

(** The variables are under [\old] and the constant is not. The last action reads no parameter. *)
Example room_run_enter :
  let p := JLocal Person 0 in
  let more := call Union (JOld crowd) (JOf p) in
  run_cases (rule_any room enter) = [
    {| requires := JGuard;
       assignable := [(Crowd, "inside"); (Person, "last"); (Int, "ins")];
       ensures := [
         call Less (call Minus (JOld (int "ins")) (JOld (int "outs"))) (int "d")
         ∧ JQuant Existential Person 0 (JHas (JAll Person) p)
               (JNot (JHas (JOld crowd) p) ∧ JEqual crowd more ∧ JHas more (JField Person "last"));
         JEqual (int "ins") (call Plus (JOld (int "ins")) (JNum 1));
         JEqual (int "outs") (JOld (int "outs"))] |};
    {| requires := JNot JGuard; assignable := []; ensures := map unchanged (variables room) |}].
Proof. vm_compute. reflexivity. Qed.

(** The guard has become the range, and [:∣] has no existential of its own. *)
Example room_run_leave :
  let p := JLocal Person 0 in
  option_map ensures (hd_error (run_cases (rule_any room leave))) = Some [
    JQuant Existential Person 0 (JHas (JOld crowd) p)
      (JEqual crowd (call Difference (JOld crowd) (JOf p)));
    call Less (JOld (int "outs")) (int "outs");
    unchanged (Person, "last");
    unchanged (Int, "ins")].
Proof. vm_compute. reflexivity. Qed.

(** * The hypotheses *)

(** Takes apart each fact that something is in a list that is written out. *)
Ltac each :=
  repeat match goal with
  | H : In _ _ |- _ => progress vm_compute in H
  | H : _ \/ _ |- _ => destruct H as [H|H]; subst
  | H : False |- _ => destruct H
  | H : (_, _) = (_, _) |- _ => discriminate H || (injection H; clear H; intros; subst)
  end.

Example room_checked : checked room.
Proof.
  split.
  - intros x I J. each.
  - now intros q [<-|[]].
  - intros a [<-|[<-|[<-|[]]]] t x I; each.
  - intros a t x [<-|[<-|[<-|[]]]] I; each.
  - intros e [<-|[<-|[]]]; split.
    + intros g t x [<-|[<-|[]]] I; each.
    + intros a [<-|[<-|[<-|[]]]] t x I; each.
    + intros x I. each; cbn; auto.
    + intros g t x [<-|[]] I; each.
    + intros a [<-|[<-|[]]] t x I; each. now left.
    + intros x I. each; cbn; auto.
Qed.

Definition count (s : state) (x : string) : Z := field s Int x.

Lemma room_invariants_say s :
  well_typed s -> invariants_hold room s <-> count s "ins" - count s "outs" < count s "d" + 1.
Proof.
  intros [_ T]. unfold count. split.
  - intros (new & _ & Below & _ & _ & Glue). cbn in *. now rewrite <- Glue.
  - intros Below. set (present := field s Int "ins" - field s Int "outs") in *.
    exists (update (update (read s) Int (Plain "n") present) Int (Plain "spare") (present + 1)).
    split; [intros t x I; now each|]. cbn. repeat split; [exact Below|lia|exact (T Crowd "inside")].
Qed.

Ltac apart H := cbn [actions guards enter leave initialisation axioms room] in H;
  unfold all_hold in H; rewrite ?Forall_cons_iff in H; cbn in H.

Example room_proved : invariants_proved room.
Proof.
  split.
  - intros s (W & Ax & earlier & _ & Acts). apply room_invariants_say; [exact W|].
    unfold axioms_hold in Ax. apart Ax. apart Acts. unfold count.
    destruct Acts as (_ & -> & -> & _). lia.
  - intros e s s' I (W & _ & Inv) Step.
    apply room_invariants_say; [eapply step_typed; eassumption|].
    apply room_invariants_say in Inv; [|exact W]. unfold count in *.
    destruct I as [<-|[<-|[]]], Step as (args & [_ Guards] & Acts & _ & Kept);
      apart Guards; apart Acts.
    + destruct Acts as (_ & _ & -> & _). rewrite !Kept by (intros I; each). lia.
    + destruct Acts as (_ & (new & _ & More & Outs) & _).
      rewrite (Outs Int "outs") by now left. rewrite !Kept by (intros I; each). lia.
Qed.

Definition set (s : state) t x (v : value t) := Build_state (sets s) (update (field s) t x v).

Definition entered (s : state) (who : nat) :=
  set (set (set s Crowd "inside" (fun x => field s Crowd "inside" x \/ x = who)) Person "last" who)
    Int "ins" (count s "ins" + 1).

Lemma enter_happens args s :
  enabled_with enter args s -> step_with enter args s (entered s (args Person (Plain "p"))).
Proof.
  intros Enabled. split; [exact Enabled|]. split.
  - constructor; [reflexivity|]. constructor; [now right|]. now constructor.
  - split; [reflexivity|]. intros t x Out. cbn in Out. cbn [entered set field].
    rewrite !update_other; tauto.
Qed.

Example room_feasible : feasible room.
Proof.
  intros e args s [<-|[<-|[]]] _ Enabled; [eexists; now apply enter_happens|].
  set (others := fun x => field s Crowd "inside" x /\ x <> args Person (Plain "p")).
  set (s' := set (set s Crowd "inside" others) Int "outs" (count s "outs" + 1)).
  exists s'. split; [exact Enabled|]. split.
  - constructor; [reflexivity|]. constructor; [|constructor]. exists (read s').
    split; [intros t x I; now each|]. split; [cbn; unfold count; lia|reflexivity].
  - split; [reflexivity|]. intros t x Out. cbn in Out. cbn [s' set field].
    rewrite !update_other; tauto.
Qed.

(** * A run, and what the contract refuses *)

(** Two people, 0 and 1, and room for one. Object 2 is a [Person] to Java, but not in PERSON. *)
Definition empty_room :=
  set (Build_state (fun _ object => (object < 2)%nat) (fun t _ => blank t)) Int "d" 1.

Definition passing (who : nat) : environment := update (read empty_room) Person (Plain "p") who.

Lemma empty_room_initial : initial room empty_room.
Proof.
  split; [split|split].
  - intros name. exists 0%nat. cbn. lia.
  - intros t x. cbn [empty_room set field sets]. updated Int "d" t x; [exact I|].
    clear. induction t; cbn; auto. easy.
  - now constructor.
  - exists empty_room. split; [easy|]. repeat constructor.
Qed.

Lemma first_enters : step_with enter (passing 1) empty_room (entered empty_room 1).
Proof.
  apply (enter_happens (passing 1)). split; [intros t x I; each; cbn; lia|].
  constructor; [now intros []|now constructor].
Qed.

Example room_runs r :
  conforms r (rule_m Both room) (freest r Both room) /\
  execution (rule_m Both room) (freest r Both room)
    [holding (entered empty_room 1); holding empty_room].
Proof.
  split; [apply freest_conforms|].
  apply (runs_complete r Both room room_checked [_; _] room_proved).
  apply (run_steps room enter); [apply run_starts, empty_room_initial|now left|].
  eexists. apply first_enters.
Qed.

Lemma empty_room_valid : valid (rule_m Both room) (holding empty_room).
Proof. apply (initialisation_converse Both room room_checked _ room_proved empty_room_initial). Qed.

Example room_refuses_a_wrong_count r args o' :
  allows r (rule_m Both room) (rule_any room enter) args (holding empty_room) o' ->
  count (model o') "ins" = 1.
Proof.
  intros [_ [(new & _ & Acts & _)|[[] _]]]%(theorem_1 r Both room room_checked enter).
  - apart Acts. apply Acts.
  - eexists. apply first_enters.
  - now left.
  - exact empty_room_valid.
Qed.

Example room_refuses_a_stranger r o' :
  allows r (rule_m Both room) (rule_any_explicit room enter) (passing 2) (holding empty_room) o' ->
  model o' = empty_room.
Proof.
  intros [_ [[[Typed _] _]|[_ Same]]]%(theorem_1_explicit r Both room room_checked enter).
  - specialize (Typed Person (Plain "p") (in_eq _ _)). cbn in Typed. lia.
  - exact Same.
  - now left.
  - exact empty_room_valid.
Qed.
