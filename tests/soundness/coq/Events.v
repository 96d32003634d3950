(** The methods of an event allow its steps, and no others. *)

From Eb2jml Require Export States.

Section Events.
  Context `{Strategy} (r : reading) (k : kinds) (m : machine) (e : event).
  Context (machine_checked : checked m) (event_of_machine : In e (events m)).
  Notation contract := (rule_m k m).

  Let event_checked := events_checked m machine_checked e event_of_machine.

  (** With the constraints, the explicit frame says all that [assignable] does. *)
  Lemma mod_correct c o' :
    changes_only (variables m) (model (before c)) (model o') /\
    all_true c o' (rule_frame (snd (rule_mod m e))) <->
    changes_only (assigned e) (model (before c)) (model o').
  Proof.
    rewrite frame_correct. cbn [rule_mod snd]. split.
    - intros [[Sets Kept] Frame]. split; [exact Sets|]. intros t x Out.
      destruct (classic (In (t, x) (variables m))); [now apply Frame, in_without|auto].
    - intros Only. split; [now apply (changes_within (assigned e)); [apply event_checked|]|].
      intros t x [_ Out]%in_without. now apply Only.
  Qed.

  (** The two cases of a run method. *)
  Lemma cases_correct params guard effects c o' :
    may_end r contract (rule_cases m e params guard effects) c o' <->
    valid contract o' /\
    (answer c /\ all_true c o' effects /\ changes_only (assigned e) (model (before c)) (model o') \/
     ~ answer c /\ model o' = model (before c)).
  Proof.
    unfold may_end. rewrite constraints_exact by exact machine_checked. apply and_iff_compat_l.
    cbn [rule_cases run_cases]. rewrite !Forall_cons_iff. split.
    - intros (Only & Yes & No & _). destruct (classic (answer c)) as [A|A]; [left|right].
      + destruct (Yes A) as [[Effects Frame]%Forall_app _]. now rewrite <- mod_correct.
      + split; [exact A|]. destruct (No A) as [Frame _], Only as [Sets Kept].
        apply changes_nothing. split; [exact Sets|]. intros t x _.
        destruct (classic (In (t, x) (variables m))) as [I|]; [|auto].
        exact (proj1 (frame_correct _ _ _) Frame t x I).
    - intros [(A & Effects & Only)|[A Same]].
      + pose proof (proj2 (mod_correct c o') Only) as [Others Frame].
        split; [exact Others|]. split; [|split; [now intros []|constructor]].
        intros _. split; [now apply Forall_app|]. intros _. revert Only. apply changes_within.
        intros d I. apply in_within. split; [now apply event_checked|exact I].
      + split; [now rewrite Same|]. split; [now intros ?%A|]. split; [|constructor].
        intros _. split; [apply frame_correct|]; now rewrite Same.
  Qed.

  (** Given what the guard and the effects mean, what the pair of methods allows. *)
  Lemma pair_correct params guard effects args o o' (may acted : Prop) :
    (forall yes, may_answer (rule_cases m e params guard effects) (Build_call o args yes) <->
       (yes <-> may)) ->
    (forall yes, may -> valid contract o' -> changes_only (variables m) (model o) (model o') ->
       all_true (Build_call o args yes) o' effects <-> acted) ->
    allows r contract (rule_cases m e params guard effects) args o o' <->
    valid contract o' /\
    (may /\ acted /\ changes_only (assigned e) (model o) (model o') \/ ~ may /\ model o' = model o).
  Proof.
    intros Guard Effects.
    pose proof (changes_within _ _ (model o) (model o') (assigns_variables m e event_checked))
      as Within.
    split.
    - intros (yes & A & End%cases_correct). rewrite Guard in A. specialize (Effects yes).
      cbn [answer before] in End. tauto.
    - intros Step. exists may. rewrite Guard, cases_correct. specialize (Effects may).
      cbn [answer before]. tauto.
  Qed.

  Lemma postcondition_correct c o' params ps :
    let s := model (before c) in
    well_typed s -> well_typed (model o') -> changes_only (variables m) s (model o') ->
    typed_on (sets s) params (arguments c) ->
    all_true c o' (map (in_postcondition m params) ps) <->
    all_hold (sets s) (override params (arguments c) (between s (model o'))) ps.
  Proof.
    intros s W W' Only T.
    rewrite <- all_ranged
      by (apply typed_override; [apply typed_between; try apply Only|]; assumption).
    unfold all_true, all_hold, in_postcondition. rewrite !Forall_map.
    split; apply Forall_impl; intros p; now rewrite old_on_variables.
  Qed.

  Lemma parameters_unprimed t x : ~ In (t, Primed x) (bound_by e).
  Proof. now intros (y & [=] & _)%in_plain. Qed.

  Lemma actions_correct args s s' :
    well_typed s' -> sets s' = sets s ->
    all_hold (sets s) (override (bound_by e) args (between s s')) (map before_after (actions e)) <->
    Forall (acts (sets s) (override (bound_by e) args (read s)) s') (actions e).
  Proof.
    intros W <-. unfold all_hold. rewrite Forall_map, !Forall_forall.
    enough (Each : forall a, In a (actions e) ->
      holds (sets s') (override (bound_by e) args (between s s')) (before_after a) <->
      acts (sets s') (override (bound_by e) args (read s)) s' a).
    { split; intros All a I; apply Each; auto. }
    intros a I. apply before_after_correct; [now apply event_checked|exact W|reflexivity|].
    intros t x. now rewrite override_out by apply parameters_unprimed.
  Qed.

  (** * [guard_e(x)] and [run_e(x)] *)

  Theorem explicit_guard_exact args o yes :
    valid contract o ->
    may_answer (rule_any_explicit m e) (Build_call o args yes) <->
    (yes <-> enabled_with e args (model o)).
  Proof.
    intros (_ & W & _)%invariants_exact.
    enough (G : true_of (Build_call o args yes) o
        (in_state (bound_by e) (conjunction (with_typings (bound_by e) (guards e)))) <->
      enabled_with e args (model o)) by now rewrite <- G.
    unfold in_state. rewrite (in_one_state (Build_call o args yes)). cbn [before arguments].
    rewrite holds_conjunction, typings_correct.
    - apply and_iff_compat_r. split; [|now apply typed_override, typed_read].
      intros [_ T] t n I. specialize (T t n). now rewrite override_in in T.
    - split; [apply W|]. intros t x Out. rewrite override_out by exact Out. apply W.
    - intros [N T]. split; [exact N|]. intros t [x|x]; [now apply T|].
      rewrite override_out by apply parameters_unprimed. apply W.
  Qed.

  Theorem explicit_run_exact args o o' :
    valid contract o ->
    allows r contract (rule_any_explicit m e) args o o' <->
    valid contract o' /\
    (step_with e args (model o) (model o') \/
     ~ enabled_with e args (model o) /\ model o' = model o).
  Proof.
    intros V. apply pair_correct; [intros yes; now apply explicit_guard_exact|].
    apply invariants_exact in V as (_ & W & _). intros yes [T _] (_ & W' & _)%invariants_exact Only.
    rewrite postcondition_correct by assumption. apply actions_correct; [exact W'|apply Only].
  Qed.

  (** * [guard_e()] and [run_e()] *)

  Lemma for_some_correct cs env ps :
    holds cs env (for_some e ps) <->
    exists args, typed_on cs (bound_by e) args /\ all_hold cs (override (bound_by e) args env) ps.
  Proof.
    split; intros (args & T & P); exists args; (split; [exact T|now apply holds_conjunction]).
  Qed.

  Theorem guard_exact args o yes :
    valid contract o ->
    may_answer (rule_any m e) (Build_call o args yes) <-> (yes <-> enabled e (model o)).
  Proof.
    intros (_ & W & _)%invariants_exact.
    enough (G : true_of (Build_call o args yes) o (in_state [] (ranged (for_some e (guards e)))) <->
      enabled e (model o)) by now rewrite <- G.
    unfold in_state. rewrite (in_one_state (Build_call o args yes)). unfold holds.
    rewrite ranged_correct by now apply typed_read. apply for_some_correct.
  Qed.

  (** The actions that mention no parameter may stand outside the [∃]. If that is all of them, the
      [∃] may go, since the precondition says as much. *)
  Lemma some_effect_correct s s' :
    enabled e s ->
    all_hold (sets s) (between s s') (some_effect e) <->
    exists args, enabled_with e args s /\
      all_hold (sets s) (override (bound_by e) args (between s s')) (map before_after (actions e)).
  Proof.
    intros Enabled. unfold some_effect. set (effects := map before_after (actions e)).
    setoid_rewrite (all_hold_split _ _ (fun p => mentions (bound_by e) p) effects).
    set (outside := filter (fun p => negb _) effects).
    assert (Outside : forall args,
      all_hold (sets s) (override (bound_by e) args (between s s')) outside <->
      all_hold (sets s) (between s s') outside).
    { intros args. apply all_coincide. intros p t n [_ M%negb_true_iff]%filter_In Read.
      rewrite mentions_false in M. auto using override_out. }
    assert (Guards : forall args,
      all_hold (sets s) (override (bound_by e) args (between s s')) (guards e) <->
      all_hold (sets s) (override (bound_by e) args (read s)) (guards e)).
    { intros args. apply all_coincide. intros g t [x|x] I Read; [reflexivity|].
      now destruct (guards_unprimed m e event_checked g t x). }
    rewrite all_hold_app. setoid_rewrite Outside.
    destruct (filter (fun p => mentions (bound_by e) p) effects) as [|first others].
    - setoid_rewrite all_hold_nil. destruct Enabled as [args Enabled].
      split; [intros [_ P]; eauto|now intros (_ & _ & P)].
    - rewrite all_hold_one, for_some_correct. setoid_rewrite all_hold_app. setoid_rewrite Guards.
      unfold enabled_with. split; [intros [(args & P) Q]; exists args; tauto|].
      intros (args & P). split; [exists args|]; tauto.
  Qed.

  Theorem run_exact args o o' :
    valid contract o ->
    allows r contract (rule_any m e) args o o' <->
    valid contract o' /\
      (step e (model o) (model o') \/ ~ enabled e (model o) /\ model o' = model o).
  Proof.
    intros V. unfold rule_any.
    rewrite (pair_correct _ _ _ _ _ _ (enabled e (model o))
      (exists new, enabled_with e new (model o) /\
         Forall (acts (sets (model o)) (override (bound_by e) new (read (model o))) (model o'))
           (actions e))).
    - apply and_iff_compat_l, or_iff_compat_r. split.
      + intros (_ & (new & P) & Only). now exists new.
      + intros (new & Enabled & Acts & Only). split; [now exists new|eauto].
    - intros yes. now apply guard_exact.
    - apply invariants_exact in V as (_ & W & _).
      intros yes Enabled (_ & W' & _)%invariants_exact Only.
      rewrite postcondition_correct by easy. cbn [before]. change (override [] _ ?env) with env.
      rewrite some_effect_correct by exact Enabled.
      split; intros (new & G & P); exists new; (split; [exact G|]);
        now apply (actions_correct new _ _ W' (proj1 Only)).
  Qed.
End Events.
