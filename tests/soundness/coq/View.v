(** The proof view: the class that asks each method for its step, and for no invariant.
    Unlike the contract, it is sound only if the machine's invariants have been proved. *)

From Eb2jml Require Export Soundness.

Section Rules.
  Context `{Strategy}.

  Definition is_plain (i : ident) := match snd i with Plain _ => true | Primed _ => false end.

  (** Whether the new value is made of old ones, and so cannot leave its carrier sets. *)
  Definition stays_typed (a : action) : bool :=
    match a with
    | Becomes _ _ e | BecomesIn _ _ e => forallb is_plain (free (ranged e))
    | BecomesSuchThat _ _ => false
    end.

  (** No invariant keeps the new values in their carrier sets, so postconditions do. *)
  Definition rule_typed (xs : list declaration) : list clause :=
    map (fun d => JHas (JAll (fst d)) (JField (fst d) (snd d)))
      (filter (fun d => negb (is_exact (fst d))) xs).

  (** One case, whether the event is enabled or not. *)
  Definition rule_step m e params (guard : clause) (effects : list clause) : methods := {|
    suffix := label e;
    takes := params;
    guard_ensures := JConnect Iff JResult guard;
    run_cases := [
      {| requires := JTrue;
         assignable := fst (rule_mod m e);
         ensures := map (JConnect Implies JGuard) effects
           ++ map (JConnect Implies (JNot JGuard)) (rule_frame (fst (rule_mod m e)))
           ++ rule_frame (snd (rule_mod m e)) |}]
  |}.

  Definition explicit_step m e : methods :=
    rule_step m e (parameters e)
      (in_state (bound_by e) (conjunction (with_typings (bound_by e) (guards e))))
      (map (in_postcondition m (bound_by e)) (map before_after (actions e))
       ++ rule_typed (flat_map targets (filter (fun a => negb (stays_typed a)) (actions e)))).

  Definition some_step m e : methods :=
    rule_step m e [] (in_state [] (ranged (for_some e (guards e))))
      (map (in_postcondition m []) (some_effect e) ++ rule_typed (assigned e)).

  Definition steps (k : kinds) m e : list methods :=
    match parameters e, k with
    | [], _ | _, Explicit => [explicit_step m e]
    | _, Paper => [some_step m e]
    | _, Both => [explicit_step m e; some_step m e]
    end.

  Definition rule_view (k : kinds) (m : machine) : class := {|
    set_fields := carrier_sets m;
    model_fields := fields m;
    constraints := rule_constraints m;
    class_invariants := [JInitialised];
    initially := rule_carriers m
      ++ map (in_state []) (with_typings (map plain (fields m)) (axioms m)) ++ rule_initially m;
    members := flat_map (steps k m) (events m)
  |}.
End Rules.

Section View.
  Context `{Strategy} (r : reading) (k : kinds) (m : machine) (machine_checked : checked m).
  Notation view := (rule_view k m).
  Notation contract := (rule_m k m).

  Lemma implied c o' (premise : clause) ps :
    all_true c o' (map (JConnect Implies premise) ps) -> true_of c o' premise -> all_true c o' ps.
  Proof.
    unfold all_true. rewrite Forall_map. intros All P. revert All. apply Forall_impl.
    intros p Implied. exact (Implied P).
  Qed.

  Lemma step_cases e params guard effects c o' :
    In e (events m) -> may_end r view (rule_step m e params guard effects) c o' ->
    answer c /\ all_true c o' effects /\ changes_only (assigned e) (model (before c)) (model o') \/
    ~ answer c /\ model o' = model (before c).
  Proof.
    intros Event (_ & [Sets Fields Fixed] & Meets%Forall_inv). destruct (Meets I) as [Ensures _].
    apply Forall_app in Ensures as [Yes [No Frame]%Forall_app].
    assert (Only : changes_only (assigned e) (model (before c)) (model o')).
    { apply (mod_correct m e machine_checked Event). split; [|exact Frame].
      apply (constraints_exact k m _ _ machine_checked). now split. }
    destruct (classic (answer c)) as [A|A]; [left|right]; (split; [exact A|]).
    - split; [now apply (implied _ _ JGuard)|exact Only].
    - apply changes_nothing. split; [apply Only|]. intros t x _.
      destruct (classic (In (t, x) (assigned e))) as [Target|]; [|now apply Only].
      apply (proj1 (frame_correct _ _ _) (implied _ _ _ _ No A)), in_within.
      split; [now apply (events_checked m machine_checked e Event)|exact Target].
  Qed.

  Lemma typed_fields c o' xs t x :
    all_true c o' (rule_typed xs) -> In (t, x) xs -> lies (sets (model o')) t (field (model o') t x).
  Proof.
    unfold all_true, rule_typed. rewrite Forall_map, Forall_forall. intros All Target.
    destruct (is_exact t) eqn:E; [now apply exact_lies|].
    apply (All (t, x)), filter_In. cbn. now rewrite E.
  Qed.

  Lemma typed_after xs s s' :
    well_typed s -> changes_only xs s s' ->
    (forall t x, In (t, x) xs -> lies (sets s') t (field s' t x)) -> well_typed s'.
  Proof.
    intros [N T] [Sets Kept] New. split; [now rewrite Sets|]. intros t x.
    destruct (classic (In (t, x) xs)); [auto|]. now rewrite Sets, Kept.
  Qed.

  (** What is made of the state before and of the arguments lies in its model set. *)
  Lemma made_of_old params args s s' t (e : term t) :
    well_typed s -> typed_on (sets s) params args -> forallb is_plain (free e) = true ->
    lies (sets s) t (eval (sets s) (override params args (between s s')) e).
  Proof.
    intros W T Plain. rewrite forallb_forall in Plain.
    rewrite (coincidence _ _ e _ (override params args (read s))).
    - apply eval_typed, typed_override; [now apply typed_read|exact T].
    - now intros u [x|x] Read%Plain.
  Qed.

  Theorem view_explicit e args o o' :
    In e (events m) -> valid contract o -> allows r view (explicit_step m e) args o o' ->
    step_with e args (model o) (model o') \/ ~ enabled_with e args (model o) /\ model o' = model o.
  Proof.
    intros Event V (yes & Answer & End%step_cases); [|exact Event]. cbn [answer before] in End.
    apply (explicit_guard_exact k m e args o yes V) in Answer.
    destruct End as [(Enabled%Answer & [Effects Typed]%Forall_app & Only)|]; [left|tauto].
    apply invariants_exact in V as (_ & W & _). pose proof Enabled as [T _].
    pose proof (changes_within _ _ _ _
      (assigns_variables m e (events_checked m machine_checked e Event)) Only) as Within.
    assert (W' : well_typed (model o')).
    { apply (typed_after _ _ _ W Only). intros t x (a & Action & Target)%in_flat_map.
      destruct (stays_typed a) eqn:Stays.
      - rewrite !Forall_map, Forall_forall in Effects. specialize (Effects a Action).
        unfold in_postcondition in Effects. rewrite old_on_variables in Effects by exact Within.
        rewrite (proj1 Only).
        destruct a as [u y v|u y v|]; try discriminate; destruct Target as [[= <- <-]|[]];
          pose proof (made_of_old _ _ _ (model o') _ _ W T Stays) as Lies; cbn in Effects;
          rewrite (override_out _ _ _ u (Primed y)) in Effects by apply parameters_unprimed;
          cbn in Effects; [now rewrite Effects|exact (Lies _ Effects)].
      - apply (typed_fields _ _ _ _ _ Typed), in_flat_map. exists a.
        split; [|exact Target]. apply filter_In. now rewrite Stays. }
    split; [exact Enabled|split; [|exact Only]].
    apply (actions_correct m e machine_checked Event _ _ _ W' (proj1 Only)).
    now apply (postcondition_correct m (Build_call o args yes) o').
  Qed.

  Theorem view_some e args o o' :
    In e (events m) -> valid contract o -> allows r view (some_step m e) args o o' ->
    step e (model o) (model o') \/ ~ enabled e (model o) /\ model o' = model o.
  Proof.
    intros Event V (yes & Answer & End%step_cases); [|exact Event]. cbn [answer before] in End.
    apply (guard_exact k m e args o yes V) in Answer.
    destruct End as [(Enabled%Answer & [Effects Typed]%Forall_app & Only)|]; [left|tauto].
    apply invariants_exact in V as (_ & W & _).
    pose proof (changes_within _ _ _ _
      (assigns_variables m e (events_checked m machine_checked e Event)) Only) as Within.
    pose proof (typed_after _ _ _ W Only (fun t x => typed_fields _ _ _ t x Typed)) as W'.
    apply (postcondition_correct m (Build_call o args yes) o') in Effects; try easy.
    apply (some_effect_correct m e machine_checked Event _ _ Enabled) in Effects as (new & G & P).
    exists new. split; [exact G|split; [|exact Only]].
    now apply (actions_correct m e machine_checked Event _ _ _ W' (proj1 Only)).
  Qed.

  Theorem view_starts o : may_start view o -> initial m (model o).
  Proof.
    intros [[Sets Fields Flag%Forall_inv] [Carriers [Stated Init]%Forall_app]%Forall_app].
    apply (all_in_state (at_rest o)), typings_correct in Stated as [W%typed_read Stated].
    - split; [exact W|split; [exact Stated|]]. exists (model o). split; [easy|].
      now apply (initially_correct m o (model o)).
    - split.
      + intros set. destruct (classic (In set (carrier_sets m))) as [Declared|]; [|auto].
        unfold rule_carriers in Carriers. rewrite Forall_map, Forall_forall in Carriers.
        apply not_all_not_ex, (Carriers set Declared).
      + intros t x Out. apply Fields. intros Field. apply Out, in_plain. eauto.
    - intros [N All]. apply typed_read. split; [exact N|]. intros t x. now apply All.
  Qed.

  (** What the methods may take for granted: any consequence of the axioms and invariants, such as
      some of their conjuncts, or that the guards and actions are well defined. *)
  Context (given : methods -> environment -> state -> Prop).

  Record meets_view (i : implementation) : Prop := {
    constructor_meets : forall o, constructs i o -> may_start view o;
    methods_meet : forall ms args o o', In ms (members view) -> given ms args (model o) ->
      leads i ms args o o' -> allows r view ms args o o'
  }.

  (** If the model's obligations are discharged, every run of a class that meets the view is a run
      of the machine, up to stuttering. *)
  Theorem view_runs_sound i trace :
    invariants_proved m -> (forall ms args s, legal m s -> given ms args s) ->
    meets_view i -> execution view i trace ->
    Forall (fun o => legal m (model o)) trace /\
    exists states, run m states /\ stutters (map model trace) states.
  Proof.
    intros Proved Given [Constructor Methods] X.
    enough (Forall (valid contract) trace /\ exists s past,
      hd_error (map model trace) = Some s /\ run m (s :: past) /\
        stutters (map model trace) (s :: past))
      as (Valid & s & past & _ & R).
    { split; [|eauto]. revert Valid. apply Forall_impl. now intros o []%invariants_exact. }
    induction X as [o New%Constructor
      |ms args o o' older _ (Valid & s & past & [= <-] & R & St) Member Leads].
    - pose proof (view_starts o New) as Init. destruct New as [[_ _ Flag%Forall_inv] _]. split.
      + constructor; [|constructor]. apply invariants_exact. split; [exact Flag|].
        split; [apply Init|split; [apply Init|now apply established]].
      + exists (model o), []. split; [reflexivity|split; now constructor].
    - pose proof (Forall_inv Valid) as V. pose proof V as [_ L]%invariants_exact.
      pose proof (Methods ms args o o' Member (Given _ _ _ L) Leads) as A.
      pose proof A as (_ & _ & [_ _ Flag%Forall_inv] & _).
      apply in_flat_map in Member as (e & Event & Kind).
      assert (step e (model o) (model o') \/ model o' = model o) as [Step|Same].
      { assert (ms = explicit_step m e \/ ms = some_step m e) as [->| ->]
          by (unfold steps in Kind; destruct (parameters e), k; cbn in Kind; intuition).
        - apply view_explicit in A as [|]; [left; now exists args|tauto..].
        - apply view_some in A; tauto. }
      + split; [constructor; [|exact Valid]|].
        * apply invariants_exact. split; [exact Flag|now apply (step_legal m e (model o))].
        * exists (model o'), (model o :: past).
          split; [reflexivity|split; [now apply (run_steps m e)|now apply stutter_moves]].
      + split; [constructor; [|exact Valid]|].
        * apply invariants_exact. now rewrite Same.
        * exists (model o), past. cbn [map]. rewrite Same. auto using stutter_waits.
  Qed.
End View.
