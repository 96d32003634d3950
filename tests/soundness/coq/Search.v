(** Quantifiers with ranges.

    The translator chooses among many plans by their estimated cost. So the proof leaves the choice
    open: [finds] lists the moves, and the theorems hold for every [Strategy] that keeps to them. *)

From Eb2jml Require Export Solutions.

Section Plans.
  Context `{Signature}.

  Inductive plan :=
  | Done
  | Test (p : pred) (rest : plan)
  | Range t (n : name) (set : term (Pow t)) (rest : plan)
  | Inline t (n : name) (e : term t) (rest : plan)
  | Cases (one other : plan).

  (** Quantifiers around [body], one for each variable. *)
  Fixpoint nest (q : quantifier) (steps : plan) (body : pred) : pred :=
    match steps with
    | Done => body
    | Test p rest => (if q then Connect Implies else both) p (nest q rest body)
    | Range t n set rest => Each q t n set (nest q rest body)
    | Inline t n e rest => Where t n e (nest q rest body)
    | Cases one other => Connect (if q then And else Or) (nest q one body) (nest q other body)
    end.

  (** Facts about operators, such as that [x↦y ∈ r] gives [x ∈ dom(r)], are side conditions. *)
  Definition entails (ps qs : list pred) :=
    forall cs env, typed cs env -> all_hold cs env ps -> all_hold cs env qs.

  Definition equivalent ps qs := entails ps qs /\ entails qs ps.

  (** Neither the conjuncts nor the body, which reads [outside], mention [xs]. *)
  Definition unread (outside xs : list ident) (ps : list pred) :=
    (forall i, In i outside -> ~ In i xs) /\ forall p, In p ps -> mentions xs p = false.

  (** [finds outside xs ps steps]: from open variables [xs] and pending conjuncts [ps], these moves
      lead to [steps]. *)
  Inductive finds (outside : list ident) : list ident -> list pred -> plan -> Prop :=
  | by_finishing : finds outside [] [] Done
  | by_reordering xs ys ps qs steps :
      (forall i, In i xs <-> In i ys) -> (forall p, In p ps <-> In p qs) ->
      finds outside ys qs steps -> finds outside xs ps steps
  (* Conjuncts that say exactly [x ∈ S] give way to it, and so are dropped. *)
  | by_exact_limit xs exact limits ps steps :
      equivalent exact limits ->
      finds outside xs (limits ++ ps) steps -> finds outside xs (exact ++ ps) steps
  (* Conjuncts of which it is only a consequence are kept. *)
  | by_consequence xs limit ps steps :
      entails ps [limit] -> finds outside xs (limit :: ps) steps -> finds outside xs ps steps
  | by_testing xs (p : pred) ps rest :
      mentions xs p = false -> finds outside xs ps rest -> finds outside xs (p :: ps) (Test p rest)
  | by_range t n set xs ps rest :
      ~ In (t, n) xs -> mentions ((t, n) :: xs) set = false -> finds outside xs ps rest ->
      finds outside ((t, n) :: xs) (Member (Id t n) set :: ps) (Range t n set rest)
  | by_type t n xs ps rest :
      finds outside xs ps rest -> finds outside ((t, n) :: xs) ps (Range t n (All t) rest)
  | by_singleton t n e xs ps rest :
      ~ In (t, n) xs -> mentions ((t, n) :: xs) e = false -> finds outside xs ps rest ->
      finds outside ((t, n) :: xs) (Equal (Id t n) e :: ps) (Range t n (Single e) rest)
  | by_substitution t n e xs ps rest :
      ~ In (t, n) xs -> mentions ((t, n) :: xs) e = false -> finds outside xs ps rest ->
      finds outside ((t, n) :: xs) (Equal (Id t n) e :: ps) (Inline t n e rest)
  (* [∃x·x ∈ S] is [S ≠ ∅]. *)
  | by_inhabitation t n set xs ps steps :
      mentions [(t, n)] set = false -> unread outside [(t, n)] ps ->
      finds outside xs (Not (IsEmpty set) :: ps) steps ->
      finds outside ((t, n) :: xs) (Member (Id t n) set :: ps) steps
  (* [∃x·x = E] is true. *)
  | by_sparing t n e xs ps steps :
      mentions [(t, n)] e = false -> unread outside [(t, n)] ps -> finds outside xs ps steps ->
      finds outside ((t, n) :: xs) (Equal (Id t n) e :: ps) steps
  | by_flattening ys p xs ps steps :
      unread outside ys ps -> finds outside (ys ++ xs) (p :: ps) steps ->
      finds outside xs (Quant Existential ys p :: ps) steps
  | by_cases p q xs ps one other :
      finds outside xs (p :: ps) one -> finds outside xs (q :: ps) other ->
      finds outside xs (Connect Or p q :: ps) (Cases one other).

  (** A plan goes through exactly the solutions. *)
  Theorem finds_correct cs (body : pred) xs ps steps :
    finds (free body) xs ps steps -> forall env, typed cs env ->
    holds cs env (nest Existential steps body) <-> solvable cs xs (ps ++ [body]) env.
  Proof.
    assert (Unread : forall ys ps, unread (free body) ys ps ->
      forall q : pred, In q (ps ++ [body]) -> mentions ys q = false).
    { intros ys qs [B P] q [I|[<-|[]]]%in_app_iff; [auto|now apply mentions_false]. }
    assert (Blind : forall t n u (e : term u) env v,
      mentions [(t, n)] e = false -> eval cs (update env t n v) e = eval cs env e).
    { intros t n u e env v M. apply (unmentioned _ _ _ _ _ _ M).
      intros t' n' Out. apply update_other. cbn in Out. tauto. }
    induction 1 as [|xs ys ps qs steps Xs Ps _ IH|xs exact limits ps steps [To From] _ IH
      |xs limit ps steps To _ IH|xs p ps rest M _ IH|t n set xs ps rest Out M _ IH
      |t n xs ps rest _ IH|t n e xs ps rest Out M _ IH|t n e xs ps rest Out M _ IH
      |t n set xs ps steps M U _ IH|t n e xs ps steps M U _ IH|ys p xs ps steps U _ IH
      |p q xs ps one other _ IH1 _ IH2]; intros env T; cbn [nest app] in *.
    - now rewrite solvable_closed, all_hold_one.
    - rewrite IH by exact T. apply solvable_restated; [intros i; now rewrite Xs|].
      intros env' _. rewrite !all_hold_app, !all_hold_in. now setoid_rewrite Ps.
    - rewrite IH by exact T. apply solvable_restated; [easy|]. intros env' T'.
      specialize (To cs env' T'). specialize (From cs env' T'). rewrite !all_hold_app. tauto.
    - rewrite IH by exact T. apply solvable_restated; [easy|]. intros env' T'.
      specialize (To cs env' T'). rewrite all_hold_one in To.
      rewrite all_hold_cons, !all_hold_app. tauto.
    - now rewrite holds_both, solvable_test, IH.
    - rewrite solvable_range by assumption. pose proof (eval_typed cs env _ set T) as L.
      split; intros (v & In & P); exists v; (split; [exact In|]);
        apply IH; auto using typed_update.
    - rewrite solvable_open.
      split; intros (v & In & P); exists v; (split; [exact In|]);
        apply IH; auto using typed_update.
    - rewrite solvable_value, <- IH by auto using typed_update, eval_typed.
      split; [now intros (v & -> & P)|]. intros P. now exists (eval cs env e).
    - now rewrite solvable_value, <- IH by auto using typed_update, eval_typed.
    - change ((t, n) :: xs) with ([(t, n)] ++ xs). rewrite IH, <- solvable_inner by eauto.
      apply solvable_restated; [easy|]. intros env' T'.
      rewrite !all_hold_cons, exists_one by exact T'.
      apply and_iff_compat_r. cbn. split.
      + intros Some. apply NNPP. intros None. apply Some. intros v In. apply None. exists v.
        rewrite update_same, Blind by exact M.
        split; [exact (eval_typed cs env' _ set T' v In)|exact In].
      + intros (v & _ & In) Empty. rewrite Blind in In by exact M. exact (Empty _ In).
    - change ((t, n) :: xs) with ([(t, n)] ++ xs). rewrite IH, <- solvable_inner by eauto.
      apply solvable_restated; [easy|]. intros env' T'.
      rewrite all_hold_cons, exists_one by exact T'.
      split; [|tauto]. split; [|assumption]. exists (eval cs env' e). cbn.
      rewrite update_same, Blind by exact M. auto using eval_typed.
    - rewrite IH, solvable_inner by eauto. reflexivity.
    - now rewrite solvable_cases, <- IH1, <- IH2.
  Qed.

  Lemma nest_dual cs body steps : forall env,
    holds cs env (nest Universal steps body) <-> ~ holds cs env (nest Existential steps (Not body)).
  Proof.
    induction steps as [|p rest IH|t n set rest IH|t n e rest IH|one IH1 other IH2]; intros env;
      cbn [nest].
    - split; [now intros P []|apply NNPP].
    - rewrite holds_both, holds_connect. cbn [connect]. rewrite IH. tauto.
    - split.
      + intros All (v & In & P). exact (proj1 (IH _) (All v In) P).
      + intros None v In. apply IH. intros P. apply None. now exists v.
    - apply IH.
    - rewrite !holds_connect. cbn [connect]. rewrite IH1, IH2. tauto.
  Qed.

  Inductive definition := Defines t (n : name) (e : term t).

  (** The translator's choices, and the rules that they keep. *)
  Class Strategy := {
    plans : list ident -> list ident -> list pred -> plan;
    plans_lawful : forall outside xs ps, finds outside xs ps (plans outside xs ps);
    (* Whether to write a [∀] as the want of a counterexample. *)
    refutes : list ident -> pred -> bool;
    (* The open variable that a conjunct defines, if it says nothing else. *)
    sole_value : list ident -> pred -> option definition;
    sole_value_lawful : forall xs p t n e, sole_value xs p = Some (Defines t n e) ->
      In (t, n) xs /\ mentions xs e = false /\ equivalent [p] [Equal (Id t n) e]
  }.
End Plans.

Section Quantifiers.
  Context `{Strategy}.

  Definition rule_exists xs (p : pred) := nest Existential (plans [] xs (conjuncts p)) Truth.

  (** The premises of [P ⇒ Q ⇒ R], and its conclusion. *)
  Fixpoint premises {t} (p : term t) : list pred :=
    match p with Connect Implies p q => conjuncts p ++ premises q | _ => [] end.

  Fixpoint conclusion {t} (p : term t) : pred :=
    match p with Connect Implies _ q => conclusion q | _ => as_pred p end.

  Definition rule_counterexample xs (p : pred) :=
    Not (rule_exists xs (conjunction (premises p ++ [Not (conclusion p)]))).

  Definition rule_forall xs (p : pred) :=
    if refutes xs p then rule_counterexample xs p
    else nest Universal (plans (free (conclusion p)) xs (premises p)) (conclusion p).

  (** The formula with a plan in the place of each quantifier. *)
  Fixpoint ranged {t} (e : term t) : term t :=
    match e in term t return term t with
    | Id t n => Id t n
    | Num z => Num z
    | Truth => Truth
    | All t => All t
    | Op f e => Op f (ranged e)
    | Maplet l r => Maplet (ranged l) (ranged r)
    | Single e => Single (ranged e)
    | IsEmpty set => IsEmpty (ranged set)
    | Member e set => Member (ranged e) (ranged set)
    | Equal l r => Equal (ranged l) (ranged r)
    | Not p => Not (ranged p)
    | Connect c p q => Connect c (ranged p) (ranged q)
    | Quant Universal xs p => rule_forall xs (ranged p)
    | Quant Existential xs p => rule_exists xs (ranged p)
    | Collect t n p => Collect t n (ranged p)
    | Each q t n set p => Each q t n (ranged set) (ranged p)
    | Where t n e p => Where t n (ranged e) (ranged p)
    end.

  Lemma exists_correct cs env xs p :
    typed cs env -> holds cs env (rule_exists xs p) <-> holds cs env (Quant Existential xs p).
  Proof.
    intros T. unfold rule_exists.
    rewrite (finds_correct cs Truth _ _ _ (plans_lawful _ _ _)), exists_solvable by exact T.
    apply solvable_restated; [easy|]. intros env' _.
    rewrite all_hold_app, !all_hold_one, holds_conjuncts. cbn. tauto.
  Qed.

  Lemma implication cs env t (p : term t) :
    holds cs env (as_pred p) <-> (all_hold cs env (premises p) -> holds cs env (conclusion p)).
  Proof.
    induction p; try destruct c; cbn [premises conclusion]; try (rewrite all_hold_nil; tauto).
    cbn [as_pred] in *. rewrite all_hold_app, holds_conjuncts, holds_connect. cbn [connect]. tauto.
  Qed.

  Lemma forall_correct cs env xs p :
    typed cs env -> holds cs env (rule_forall xs p) <-> holds cs env (Quant Universal xs p).
  Proof.
    intros T. transitivity (~ solvable cs xs (premises p ++ [Not (conclusion p)]) env).
    - unfold rule_forall. destruct (refutes xs p).
      + apply not_iff_compat. rewrite <- exists_conjunction by exact T. now apply exists_correct.
      + now rewrite nest_dual, (finds_correct cs (Not (conclusion p)) _ _ _ (plans_lawful _ _ _)).
    - rewrite <- exists_conjunction by exact T. split.
      + intros None new New. apply (implication cs _ Boolean). intros Ps. apply NNPP. intros Fails.
        apply None. exists new. split; [exact New|].
        apply holds_conjunction, all_hold_app. now rewrite all_hold_one.
      + intros All (new & New & [Ps Fails%all_hold_one]%holds_conjunction%all_hold_app).
        exact (Fails (proj1 (implication cs _ Boolean p) (All new New) Ps)).
  Qed.

  (** Ranges change no value, where the free identifiers lie in their model sets. *)
  Theorem ranged_correct cs t (e : term t) : forall env,
    typed cs env -> eval cs env (ranged e) = eval cs env e.
  Proof.
    induction e; intros env T; cbn [ranged];
      try (cbn [eval]; rewrite ?IHe, ?IHe1, ?IHe2 by exact T; reflexivity).
    - transitivity (eval cs env (Quant q xs (ranged e))).
      + apply propositional_extensionality.
        destruct q; [now apply forall_correct|now apply exists_correct].
      + apply quantify_ext; [easy|]. auto using typed_override.
    - extensionality v. apply propositional_extensionality. cbn.
      split; intros [L P]; (split; [exact L|]); revert P; now rewrite IHe by now apply typed_update.
    - cbn. rewrite IHe1 by exact T. apply quantify_ext; [easy|]. intros v In.
      apply IHe2, typed_update; [exact T|exact (eval_typed cs env _ e1 T v In)].
    - cbn. rewrite IHe1 by exact T. auto using typed_update, eval_typed.
  Qed.

  Lemma all_ranged cs env (ps : list pred) :
    typed cs env -> all_hold cs env (map ranged ps) <-> all_hold cs env ps.
  Proof.
    intros T. unfold all_hold, holds. rewrite Forall_map.
    split; apply Forall_impl; intros p; now rewrite ranged_correct.
  Qed.
End Quantifiers.
