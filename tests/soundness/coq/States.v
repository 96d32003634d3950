(** The class has the machine's states, and its first states. *)

From Eb2jml Require Export Rules.

Section States.
  Context `{Strategy}.

  Lemma all_in_state c params ps :
    let s := model (before c) in
    all_true c (before c) (map (in_state params) ps) <->
    all_hold (sets s) (override params (arguments c) (read s)) ps.
  Proof.
    cbn. unfold all_true, all_hold, in_state. rewrite Forall_map.
    split; apply Forall_impl; intros p; now rewrite in_one_state.
  Qed.

  Lemma dropped_correct m s :
    well_typed s -> all_hold (sets s) (read s) (rule_dropped m) <-> invariants_hold m s.
  Proof.
    intros T%typed_read. unfold rule_dropped, invariants_hold.
    rewrite all_hold_app, eliminate_correct, exists_conjunction, <- solvable_tests; try exact T.
    - apply solvable_restated; [easy|]. intros env _.
      rewrite all_hold_app, all_conjuncts, and_comm. symmetry. apply all_hold_split.
    - now intros q [_ M%negb_true_iff]%filter_In.
  Qed.

  Lemma inv_correct m o :
    typed_but (sets (model o)) (map plain (fields m)) (read (model o)) ->
    all_true (at_rest o) o (rule_inv m) <-> legal m (model o).
  Proof.
    intros T. unfold rule_inv. rewrite (all_in_state (at_rest o)). cbn [before at_rest].
    change (override [] _ ?env) with env. rewrite typings_correct.
    - rewrite typed_read, all_hold_app. unfold legal.
      split; intros (W & Ax & Inv); now apply (dropped_correct m _ W) in Inv.
    - exact T.
    - intros [N All]. apply typed_read. split; [exact N|]. intros t x. now apply All.
  Qed.

  (** The invariants of the class hold in the legal states of the machine, and in no others. *)
  Theorem invariants_exact k m o : valid (rule_m k m) o <-> initialised o /\ legal m (model o).
  Proof.
    split.
    - intros [Sets Fields [Flag [Carriers Inv]%Forall_app]%Forall_cons_iff].
      split; [exact Flag|]. apply inv_correct; [split|exact Inv].
      + intros set. destruct (classic (In set (carrier_sets m))) as [I|]; [|auto].
        unfold rule_carriers in Carriers. rewrite Forall_map, Forall_forall in Carriers.
        apply not_all_not_ex, (Carriers set I).
      + intros t x Out. apply Fields. intros I. apply Out, in_plain. eauto.
    - intros [Flag L]. pose proof L as [[N T] _]. split; auto.
      constructor; [exact Flag|]. apply Forall_app. split.
      + apply Forall_map, Forall_forall. intros set _ Empty. destruct (N set) as [v I].
        exact (Empty v I).
      + apply inv_correct; [|exact L]. split; [exact N|]. intros t x _. apply T.
  Qed.

  Lemma frame_correct c o xs :
    all_true c o (rule_frame xs) <->
    forall t x, In (t, x) xs -> field (model o) t x = field (model (before c)) t x.
  Proof.
    unfold all_true, rule_frame. rewrite Forall_map, Forall_forall.
    split; [intros All t x|intros All [t x]]; apply All.
  Qed.

  (** The constraints say that only variables change. *)
  Theorem constraints_exact k m o o' :
    checked m -> constrained (rule_m k m) o o' <-> changes_only (variables m) (model o) (model o').
  Proof.
    intros C. split.
    - intros [Sets Fields [Carriers Constants]%Forall_app]. split.
      + extensionality set. destruct (classic (In set (carrier_sets m))) as [I|]; [|auto].
        rewrite Forall_map, Forall_forall in Carriers. exact (Carriers set I).
      + intros t x Out. destruct (classic (In (t, x) (constants m))) as [I|I].
        * exact (proj1 (frame_correct _ _ _) Constants t x I).
        * apply Fields. now intros []%in_app_iff.
    - intros [Sets Kept].
      split; [now rewrite Sets|intros t x Out; apply Kept|apply Forall_app; split].
      + intros I. apply Out, in_or_app. now right.
      + apply Forall_map, Forall_forall. intros set _. cbn. now rewrite Sets.
      + apply frame_correct. intros t x I. now apply Kept, C.
  Qed.

  (** Asg and NAsg. Where [x'] is the new field, the before-after predicate says what the action
      does: the only witness for NAsg's existential is the field itself. *)
  Theorem before_after_correct (env two : environment) s' a :
    own_primes a -> well_typed s' ->
    (forall t x, In (t, Plain x) (reads a) -> two t (Plain x) = env t (Plain x)) ->
    (forall t x, two t (Primed x) = field s' t x) ->
    holds (sets s') two (before_after a) <-> acts (sets s') env s' a.
  Proof.
    intros Own [_ T] Before After. unfold own_primes in Own.
    destruct a as [t x e|t x e|xs p]; [cbn in *..|cbn [before_after acts reads] in *].
    1,2: rewrite After, (coincidence _ _ e two env); [reflexivity|].
    1,2: intros u [y|y] I; [auto|now apply Own in I].
    assert (Same : forall new, (forall t x, In (t, x) xs -> field s' t x = new t (Primed x)) ->
      holds (sets s') two p = holds (sets s') (override (map primed xs) new env) p).
    { intros new New. apply (coincidence _ Boolean). intros t [x|x] I.
      - rewrite override_out; [auto|]. now intros (y & [=] & _)%in_primed.
      - rewrite override_in, After; [auto|]. apply in_primed. eauto. }
    unfold rule_nasg. split.
    - intros P. exists two. rewrite <- Same by auto. split; [|auto].
      intros t n (x & -> & _)%in_primed. now rewrite After.
    - intros (new & _ & P & New). now rewrite (Same new).
  Qed.

  Lemma initially_correct m o earlier :
    checked m -> initialised o -> well_typed (model o) ->
    changes_only (variables m) earlier (model o) ->
    all_true (at_rest o) o (rule_initially m) <->
    Forall (acts (sets (model o)) (read earlier) (model o)) (initialisation m).
  Proof.
    intros C Flag W [_ Kept]. unfold all_true, rule_initially. rewrite Forall_map, !Forall_forall.
    enough (Each : forall a, In a (initialisation m) ->
      true_of (at_rest o) o (in_state [] (ranged (before_after a))) <->
      acts (sets (model o)) (read earlier) (model o) a).
    { split; intros All a I; [apply Each, (All a I), Flag; exact I|intros _; apply Each; auto]. }
    intros a I. unfold in_state. rewrite (in_one_state (at_rest o)). unfold holds.
    rewrite ranged_correct by now apply typed_read.
    apply before_after_correct; [now apply C|exact W| |reflexivity].
    intros t x Read. eapply Kept, initialisation_blind; eassumption.
  Qed.

  (** A constructor may leave just the first states of the machine that satisfy its invariants. *)
  Theorem initialisation_exact k m o :
    checked m ->
    may_start (rule_m k m) o <->
    initialised o /\ initial m (model o) /\ invariants_hold m (model o).
  Proof.
    intros C. unfold may_start. rewrite invariants_exact. split.
    - intros [(Flag & W & Ax & Inv) Init].
      apply (initially_correct m o (model o)) in Init; try easy.
      split; [exact Flag|split; [|exact Inv]]. split; [exact W|split; [exact Ax|]].
      now exists (model o).
    - intros (Flag & (W & Ax & earlier & Only & Acts) & Inv).
      split; [easy|]. now apply (initially_correct m o earlier).
  Qed.
End States.
