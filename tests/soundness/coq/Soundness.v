(** The main theorems. They hold for every signature of operators, every strategy of search, every
    value of [--methods], and whether or not [assignable] is enforced. *)

From Eb2jml Require Export Events.

(** [stutters long short]: [long] is [short] with some of its states repeated. *)
Inductive stutters : list state -> list state -> Prop :=
| stutter_starts s : stutters [s] [s]
| stutter_moves s long short : stutters long short -> stutters (s :: long) (s :: short)
| stutter_waits s long short :
    stutters (s :: long) (s :: short) -> stutters (s :: s :: long) (s :: short).

Section Soundness.
  Context `{Strategy} (r : reading) (k : kinds) (m : machine) (machine_checked : checked m).
  Notation contract := (rule_m k m).

  Lemma methods_of_event e ms :
    In ms (rule_methods k m e) -> ms = rule_any_explicit m e \/ ms = rule_any m e.
  Proof. unfold rule_methods. destruct (parameters e), k; cbn; intuition. Qed.

  (** The paper's Theorem 1: whatever [run_e()] may do is a step of the event, or else the event is
      disabled and nothing changes. It needs no proof obligation. *)
  Theorem theorem_1 e args o o' :
    In e (events m) -> valid contract o -> allows r contract (rule_any m e) args o o' ->
    legal m (model o') /\
    (step e (model o) (model o') \/ ~ enabled e (model o) /\ model o' = model o).
  Proof. intros I V A. apply run_exact in A as [V'%invariants_exact Step]; tauto. Qed.

  (** The same for [run_e(x)], with any Java values as arguments. *)
  Theorem theorem_1_explicit e args o o' :
    In e (events m) -> valid contract o -> allows r contract (rule_any_explicit m e) args o o' ->
    legal m (model o') /\
    (step_with e args (model o) (model o') \/
     ~ enabled_with e args (model o) /\ model o' = model o).
  Proof. intros I V A. apply explicit_run_exact in A as [V'%invariants_exact Step]; tauto. Qed.

  Definition holding (s : state) := Build_object s True.

  Lemma valid_holding s : legal m s -> valid contract (holding s).
  Proof. intros L. now apply invariants_exact. Qed.

  (** The converse: every step of the machine is allowed, by both kinds of method. *)
  Theorem converse e args s s' :
    invariants_proved m -> In e (events m) -> legal m s -> step_with e args s s' ->
    allows r contract (rule_any m e) args (holding s) (holding s') /\
    allows r contract (rule_any_explicit m e) args (holding s) (holding s').
  Proof.
    intros P I L Step. assert (Some : step e s s') by now exists args.
    pose proof (step_legal m e s s' machine_checked P I L Some) as L'.
    rewrite run_exact, explicit_run_exact; auto 6 using valid_holding.
  Qed.

  Theorem initialisation_converse s :
    invariants_proved m -> initial m s -> may_start contract (holding s).
  Proof.
    intros P I. apply initialisation_exact; [exact machine_checked|].
    split; [easy|split; [exact I|now apply established]].
  Qed.

  (** Every run of a conforming class is a run of the machine, up to stuttering. *)
  Theorem runs_sound i trace :
    conforms r contract i -> execution contract i trace ->
    Forall (fun o => legal m (model o)) trace /\
    exists states, run m states /\ stutters (map model trace) states.
  Proof.
    intros [Constructor Methods] X.
    enough (Forall (valid contract) trace /\ exists s past,
      hd_error (map model trace) = Some s /\ run m (s :: past) /\
        stutters (map model trace) (s :: past))
      as (Valid & s & past & _ & R).
    { split; [|eauto]. revert Valid. apply Forall_impl. now intros o []%invariants_exact. }
    induction X as [o New%Constructor
      |ms args o o' older _ (Valid & s & past & [= <-] & R & St) I Leads].
    - split; [constructor; [apply New|constructor]|]. exists (model o), [].
      apply initialisation_exact in New as (_ & Init & _); [|exact machine_checked].
      split; [reflexivity|split; now constructor].
    - pose proof (Forall_inv Valid) as V. destruct (Methods ms args o I V) as [Answer End].
      specialize (End o' Leads). split; [constructor; [apply End|exact Valid]|].
      assert (A : allows r contract ms args o o') by (eexists; eauto).
      apply in_flat_map in I as (e & I & Kind%methods_of_event).
      assert (step e (model o) (model o') \/ model o' = model o) as [Step|Same].
      { destruct Kind as [->| ->]; [apply theorem_1_explicit in A|apply theorem_1 in A]; try tauto.
        destruct A as [_ [|]]; [left; now exists args|tauto]. }
      + exists (model o'), (model o :: past).
        split; [reflexivity|split; [now apply (run_steps m e)|now apply stutter_moves]].
      + exists (model o), past. cbn [map]. rewrite Same. auto using stutter_waits.
  Qed.

  (** * The contract can be met *)

  (** The subclass that does all that the contract allows. *)
  Definition freest : implementation := {|
    constructs := may_start contract;
    answers := fun ms args o => may_answer ms (Build_call o args True);
    leads := allows r contract
  |}.

  Lemma one_answer ms args o :
    In ms (members contract) -> valid contract o ->
    forall yes, may_answer ms (Build_call o args yes) <-> (yes <-> answers freest ms args o).
  Proof.
    intros (e & I & [->| ->]%methods_of_event)%in_flat_map V yes; cbn [answers freest].
    - rewrite !(explicit_guard_exact k m e) by exact V. tauto.
    - rewrite !(guard_exact k m e) by exact V. tauto.
  Qed.

  Theorem freest_conforms : conforms r contract freest.
  Proof.
    split; [easy|]. intros ms args o I V. split; [now apply one_answer|].
    intros o' (yes & A & End). apply one_answer, propositional_extensionality in A; [|easy..].
    now rewrite <- A.
  Qed.

  (** No call is left without an outcome. *)
  Theorem freest_returns ms args o :
    invariants_proved m -> feasible m -> In ms (members contract) -> valid contract o ->
    exists o', leads freest ms args o o'.
  Proof.
    intros P F (e & I & Kind%methods_of_event)%in_flat_map V. cbn [leads freest].
    pose proof (proj2 (proj1 (invariants_exact k m o) V)) as L.
    assert (Happens : forall new, enabled_with e new (model o) ->
      exists o', valid contract o' /\ step_with e new (model o) (model o')).
    { intros new Enabled. destruct (F e new _ I L Enabled) as [s' Step]. exists (holding s').
      split; [|exact Step]. apply valid_holding, (step_legal m e (model o)); try easy.
      now exists new. }
    destruct Kind as [->| ->].
    - destruct (classic (enabled_with e args (model o))) as [(o' & V' & Step)%Happens|No];
        [exists o'|exists o]; apply explicit_run_exact; auto.
    - destruct (classic (enabled e (model o))) as [[new (o' & V' & Step)%Happens]|No];
        [exists o'|exists o]; apply run_exact; auto.
      split; [exact V'|left; now exists new].
  Qed.

  (** Every run of the machine is a run of that subclass. *)
  Theorem runs_complete states :
    invariants_proved m -> run m states -> execution contract freest (map holding states).
  Proof.
    intros P R. induction R as [s I|e s s' past _ IH I [args Step]].
    - now apply constructed, initialisation_converse.
    - destruct (runs_sound _ _ freest_conforms IH) as [L%Forall_inv _].
      destruct (converse e args s s' P I L Step) as [Paper Explicit].
      assert (exists ms, In ms (rule_methods k m e)) as [ms Kind]
        by (unfold rule_methods; destruct (parameters e), k; eauto using in_eq).
      apply (called _ _ ms args); [exact IH|apply in_flat_map; eauto|].
      now apply methods_of_event in Kind as [->| ->].
  Qed.
End Soundness.
