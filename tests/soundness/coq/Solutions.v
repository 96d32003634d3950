(** Laws of [∃xs·ps], which searches and the elimination of dropped variables both rest on. *)

From Eb2jml Require Export Formula.

Section Solutions.
  Context `{Signature} (cs : carriers).

  (** [env'] is [env] with other values of their types for [xs]. *)
  Definition varies (xs : list ident) (env env' : environment) :=
    typed cs env' /\ forall t n, ~ In (t, n) xs -> env' t n = env t n.

  Definition solvable xs ps env := exists env', varies xs env env' /\ all_hold cs env' ps.

  Lemma varies_override xs new env :
    typed cs env -> typed_on cs xs new -> varies xs env (override xs new env).
  Proof. split; [now apply typed_override|]. intros t n. apply override_out. Qed.

  Lemma exists_solvable xs p env :
    typed cs env -> holds cs env (Quant Existential xs p) <-> solvable xs [p] env.
  Proof.
    intros T. split.
    - intros (new & New & P). exists (override xs new env).
      split; [now apply varies_override|now apply all_hold_one].
    - intros (env' & [[_ T'] Same] & P%all_hold_one). exists env'. split; [intros ? ? _; apply T'|].
      replace (override xs env' env) with env'; [exact P|].
      apply table_ext. intros t n. overridden t n xs; auto.
  Qed.

  Lemma solvable_restated xs ys ps qs env :
    (forall i, In i xs <-> In i ys) ->
    (forall env', typed cs env' -> all_hold cs env' ps <-> all_hold cs env' qs) ->
    solvable xs ps env <-> solvable ys qs env.
  Proof.
    intros Same Equiv. unfold solvable, varies. setoid_rewrite Same.
    split; intros (env' & [T V] & P); exists env'; (split; [now split|now apply Equiv]).
  Qed.

  Lemma exists_conjunction xs ps env :
    typed cs env -> holds cs env (Quant Existential xs (conjunction ps)) <-> solvable xs ps env.
  Proof.
    intros T. rewrite exists_solvable by exact T. apply solvable_restated; [easy|].
    intros env' _. now rewrite all_hold_one, holds_conjunction.
  Qed.

  Lemma solvable_closed ps env : typed cs env -> solvable [] ps env <-> all_hold cs env ps.
  Proof.
    intros T. split; [|now exists env].
    intros (env' & [_ Same] & P). replace env with env'; [exact P|]. apply table_ext. auto.
  Qed.

  Lemma solvable_test xs (p : pred) ps env :
    mentions xs p = false -> solvable xs (p :: ps) env <-> holds cs env p /\ solvable xs ps env.
  Proof.
    intros M. unfold solvable. setoid_rewrite all_hold_cons. unfold holds. split.
    - intros (env' & V & P & Ps). rewrite (unmentioned cs xs _ p env' env M (proj2 V)) in P. eauto.
    - intros (P & env' & V & Ps). rewrite <- (unmentioned cs xs _ p env' env M (proj2 V)) in P.
      eauto.
  Qed.

  Lemma solvable_tests xs (qs ps : list pred) env :
    (forall q, In q qs -> mentions xs q = false) ->
    solvable xs (qs ++ ps) env <-> all_hold cs env qs /\ solvable xs ps env.
  Proof.
    induction qs as [|q qs IH]; cbn; intros M; [rewrite all_hold_nil; tauto|].
    rewrite solvable_test, IH, all_hold_cons by auto. tauto.
  Qed.

  Lemma solvable_open t n xs ps env :
    solvable ((t, n) :: xs) ps env <-> exists v, lies cs t v /\ solvable xs ps (update env t n v).
  Proof.
    split.
    - intros (env' & [T Same] & P). exists (env' t n). split; [apply T|].
      exists env'. split; [split; [exact T|]|exact P].
      intros t' n' Out. updated t n t' n'; [reflexivity|]. apply Same. now intros [].
    - intros (v & L & env' & [T Same] & P). exists env'. split; [split; [exact T|]|exact P].
      intros t' n' Out. cbn in Out. rewrite Same, update_other; tauto.
  Qed.

  (** The range takes the place of the type's model set, because every set lies within that. *)
  Lemma solvable_range t n set xs ps env :
    typed cs env -> ~ In (t, n) xs -> mentions ((t, n) :: xs) set = false ->
    solvable ((t, n) :: xs) (Member (Id t n) set :: ps) env <->
    exists v, eval cs env set v /\ solvable xs ps (update env t n v).
  Proof.
    intros T Out M. rewrite solvable_open.
    assert (Test : forall v, solvable xs (Member (Id t n) set :: ps) (update env t n v) <->
      eval cs env set v /\ solvable xs ps (update env t n v)).
    { intros v. rewrite solvable_test.
      - cbn. rewrite update_same, (unmentioned cs _ _ set _ env M); [reflexivity|].
        intros t' n' Other. apply update_other. cbn in Other. tauto.
      - rewrite mentions_false in *. intros i [<-|I%M]; cbn in *; tauto. }
    setoid_rewrite Test. pose proof (eval_typed cs env _ set T) as L. cbn in L.
    split; [intros (v & _ & P)|intros (v & In & P)]; eauto.
  Qed.

  Lemma solvable_value t n e xs ps env :
    typed cs env -> ~ In (t, n) xs -> mentions ((t, n) :: xs) e = false ->
    solvable ((t, n) :: xs) (Equal (Id t n) e :: ps) env <->
    solvable xs ps (update env t n (eval cs env e)).
  Proof.
    intros T Out M. transitivity (solvable ((t, n) :: xs) (Member (Id t n) (Single e) :: ps) env).
    - apply solvable_restated; [easy|]. intros env' _. now rewrite !all_hold_cons.
    - rewrite solvable_range by assumption. cbn. split; [now intros (v & -> & P)|eauto].
  Qed.

  (** An inner [∃] may join the outer one, or leave it, if nothing else reads its variables. *)
  Lemma solvable_inner ys p xs (ps : list pred) env :
    typed cs env -> (forall q, In q ps -> mentions ys q = false) ->
    solvable xs (Quant Existential ys p :: ps) env <-> solvable (ys ++ xs) (p :: ps) env.
  Proof.
    intros T M.
    assert (Blind : forall new env', all_hold cs (override ys new env') ps <-> all_hold cs env' ps).
    { intros new env'. apply all_coincide. intros q t n Iq%M I. apply override_out.
      rewrite mentions_false in Iq. auto. }
    unfold solvable. setoid_rewrite all_hold_cons. split.
    - intros (env' & [T' Same] & (new & New & P) & Ps). exists (override ys new env').
      rewrite Blind. split; [split; [now apply typed_override|]|now split].
      intros t n Out. rewrite in_app_iff in Out. rewrite override_out; auto.
    - intros (env' & [T' Same] & P & Ps). exists (override ys env env'). rewrite Blind.
      split; [split|split; [|exact Ps]].
      + apply typed_override; [exact T'|]. intros ? ? _. apply T.
      + intros t n Out. overridden t n ys; [reflexivity|]. apply Same. rewrite in_app_iff. tauto.
      + exists env'. split; [intros ? ? _; apply T'|].
        replace (override ys env' _) with env'; [exact P|].
        apply table_ext. intros t n. now overridden t n ys.
  Qed.

  Lemma exists_one t n p env :
    typed cs env ->
    holds cs env (Quant Existential [(t, n)] p) <->
    exists v, lies cs t v /\ holds cs (update env t n v) p.
  Proof.
    intros T. rewrite exists_solvable, solvable_open by exact T.
    split; intros (v & L & P); exists v; (split; [exact L|]); revert P;
      now rewrite solvable_closed, all_hold_one by now apply typed_update.
  Qed.

  Lemma solvable_cases xs p q ps env :
    solvable xs (Connect Or p q :: ps) env <->
    solvable xs (p :: ps) env \/ solvable xs (q :: ps) env.
  Proof.
    unfold solvable. setoid_rewrite all_hold_cons. split.
    - intros (env' & V & [P|Q] & Ps); eauto 6.
    - intros [(env' & V & P & Ps)|(env' & V & P & Ps)]; exists env'; cbn; auto.
  Qed.
End Solutions.
