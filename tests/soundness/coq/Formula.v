(** The formulas of Event-B: syntax and meaning.

    A predicate is a term of type [Boolean], so [bool(P)] is [P]. Every operator is total here:
    well-definedness is not modelled. *)

From Eb2jml Require Export Values.

Section Formula.
  Context `{Signature}.

  Inductive term : ty -> Type :=
  | Id t (n : name) : term t
  | Num (z : Z) : term Int
  | Truth : term Boolean
  | All t : term (Pow t) (* a type as a set; [All (Carrier "S")] is the carrier set S *)
  | Op {a b} (f : symbol a b) (e : term a) : term b
  | Maplet {a b} (l : term a) (r : term b) : term (Prod a b)
  | Single {t} (e : term t) : term (Pow t)
  | IsEmpty {t} (set : term (Pow t)) : term Boolean
  | Member {t} (e : term t) (set : term (Pow t)) : term Boolean
  | Equal {t} (l r : term t) : term Boolean
  | Not (p : term Boolean) : term Boolean
  | Connect (c : connective) (p q : term Boolean) : term Boolean
  | Quant (q : quantifier) (xs : list ident) (p : term Boolean) : term Boolean
  | Collect t (n : name) (p : term Boolean) : term (Pow t) (* {n ∣ p} *)
  (* A modeller writes neither of these two. A search puts them in the place of [Quant]. *)
  | Each (q : quantifier) t (n : name) (set : term (Pow t)) (p : term Boolean) : term Boolean
  | Where t (n : name) (e : term t) (p : term Boolean) : term Boolean.

  Notation pred := (term Boolean).

  (** A bound variable ranges over the model set of its type. *)
  Fixpoint eval (cs : carriers) (env : environment) {t} (e : term t) : value t :=
    match e in term t return value t with
    | Id t n => env t n
    | Num z => z
    | Truth => True
    | All t => lies cs t
    | Op f e => interpret cs f (eval cs env e)
    | Maplet l r => (eval cs env l, eval cs env r)
    | Single e => fun v => v = eval cs env e
    | IsEmpty set => forall v, ~ eval cs env set v
    | Member e set => eval cs env set (eval cs env e)
    | Equal l r => eval cs env l = eval cs env r
    | Not p => ~ eval cs env p
    | Connect c p q => connect c (eval cs env p) (eval cs env q)
    | Quant q xs p => quantify q (typed_on cs xs) (fun new => eval cs (override xs new env) p)
    | Collect t n p => fun v => lies cs t v /\ eval cs (update env t n v) p
    | Each q t n set p => quantify q (eval cs env set) (fun v => eval cs (update env t n v) p)
    | Where t n e p => eval cs (update env t n (eval cs env e)) p
    end.

  Definition holds cs env (p : pred) : Prop := eval cs env p.
  Definition all_hold cs env (ps : list pred) := Forall (holds cs env) ps.

  Fixpoint free {t} (e : term t) : list ident :=
    match e with
    | Id t n => [(t, n)]
    | Num _ | Truth | All _ => []
    | Op _ e | Single e | IsEmpty e | Not e => free e
    | Maplet l r | Member l r | Equal l r | Connect _ l r => free l ++ free r
    | Quant _ xs p => without xs (free p)
    | Collect t n p => without [(t, n)] (free p)
    | Each _ t n e p | Where t n e p => free e ++ without [(t, n)] (free p)
    end.

  Definition mentions (xs : list ident) {t} (e : term t) := existsb (fun i => among i xs) (free e).

  Lemma mentions_false xs t (e : term t) :
    mentions xs e = false <-> forall i, In i (free e) -> ~ In i xs.
  Proof.
    unfold mentions. rewrite <- not_true_iff_false, existsb_exists.
    setoid_rewrite among_true. firstorder.
  Qed.

  (** A formula depends on its free identifiers alone. *)
  Lemma coincidence cs t (e : term t) : forall env env',
    (forall t n, In (t, n) (free e) -> env t n = env' t n) -> eval cs env e = eval cs env' e.
  Proof.
    assert (under : forall (env env' : environment) t n v xs,
      (forall t' n', In (t', n') (without [(t, n)] xs) -> env t' n' = env' t' n') ->
      forall t' n', In (t', n') xs -> update env t n v t' n' = update env' t n v t' n').
    { intros env env' u n v xs A t' n' I. updated u n t' n'; [reflexivity|].
      apply A, in_without. cbn. tauto. }
    induction e; intros env env' A; cbn in *;
      try rewrite (IHe env env') by assumption;
      try rewrite (IHe1 env env') by auto using in_or_app;
      try rewrite (IHe2 env env') by auto using in_or_app; auto.
    - apply quantify_ext; [easy|]. intros new _. apply IHe. intros t n I.
      overridden t n xs; [reflexivity|]. now apply A, in_without.
    - extensionality v. f_equal. apply IHe, under, A.
    - apply quantify_ext; [easy|]. intros v _. apply IHe2, under. auto using in_or_app.
    - apply IHe2, under. auto using in_or_app.
  Qed.

  Lemma unmentioned cs xs t (e : term t) env env' :
    mentions xs e = false -> (forall t n, ~ In (t, n) xs -> env t n = env' t n) ->
    eval cs env e = eval cs env' e.
  Proof. rewrite mentions_false. intros M A. apply coincidence. auto. Qed.

  (** An expression stays in the model set of its type, if what it reads does. *)
  Lemma eval_lies cs env t (e : term t) :
    nonempty cs -> typed_on cs (free e) env -> lies cs t (eval cs env e).
  Proof.
    unfold typed_on. intros N. induction e; cbn; intros T; auto using interpret_lies.
    - split; [apply IHe1|apply IHe2]; auto using in_or_app.
    - intros v ->. auto.
    - now intros v [].
  Qed.

  Lemma eval_typed cs env t (e : term t) : typed cs env -> lies cs t (eval cs env e).
  Proof. intros [N T]. apply eval_lies; [exact N|]. intros ? ? _. apply T. Qed.

  (** * Conjunctions *)

  Definition is_truth {t} (e : term t) := match e with Truth => true | _ => false end.

  (** The identity on predicates. It lets a function on them recurse over terms of every type. *)
  Definition as_pred {t} : term t -> pred :=
    match t with Boolean => fun p => p | _ => fun _ => Truth end.

  Definition both (p q : pred) : pred := if is_truth q then p else Connect And p q.
  Definition conjunction (ps : list pred) : pred := fold_right both Truth ps.

  Fixpoint conjuncts {t} (p : term t) : list pred :=
    match p with Connect And p q => conjuncts p ++ conjuncts q | _ => [as_pred p] end.

  Lemma all_hold_nil cs env : all_hold cs env [] <-> True.
  Proof. split; constructor. Qed.

  Lemma all_hold_cons cs env p ps :
    all_hold cs env (p :: ps) <-> holds cs env p /\ all_hold cs env ps.
  Proof. apply Forall_cons_iff. Qed.

  Lemma all_hold_one cs env p : all_hold cs env [p] <-> holds cs env p.
  Proof. rewrite all_hold_cons, all_hold_nil. tauto. Qed.

  Lemma all_hold_app cs env ps qs :
    all_hold cs env (ps ++ qs) <-> all_hold cs env ps /\ all_hold cs env qs.
  Proof. apply Forall_app. Qed.

  Lemma all_hold_in cs env ps : all_hold cs env ps <-> forall p, In p ps -> holds cs env p.
  Proof. apply Forall_forall. Qed.

  Lemma all_hold_split cs env (test : pred -> bool) ps :
    all_hold cs env ps <->
    all_hold cs env (filter test ps) /\ all_hold cs env (filter (fun p => negb (test p)) ps).
  Proof.
    induction ps as [|p ps IH]; cbn; [rewrite all_hold_nil; tauto|].
    destruct (test p); cbn; rewrite !all_hold_cons; tauto.
  Qed.

  Lemma all_coincide cs env env' ps :
    (forall p t n, In p ps -> In (t, n) (free p) -> env t n = env' t n) ->
    all_hold cs env ps <-> all_hold cs env' ps.
  Proof.
    intros A. rewrite !all_hold_in. unfold holds.
    split; intros All p I;
      [rewrite <- (coincidence _ _ p env env')|rewrite (coincidence _ _ p env env')];
      eauto.
  Qed.

  Lemma holds_connect cs env c p q :
    holds cs env (Connect c p q) <-> connect c (holds cs env p) (holds cs env q).
  Proof. reflexivity. Qed.

  Lemma holds_both cs env p q : holds cs env (both p q) <-> holds cs env p /\ holds cs env q.
  Proof.
    assert (T : forall t (e : term t), is_truth e = true -> holds cs env (as_pred e))
      by now destruct e.
    specialize (T _ q). unfold both. destruct (is_truth q); [tauto|reflexivity].
  Qed.

  Lemma holds_conjunction cs env ps : holds cs env (conjunction ps) <-> all_hold cs env ps.
  Proof.
    induction ps as [|p ps IH]; [now rewrite all_hold_nil|].
    cbn [conjunction fold_right]. now rewrite holds_both, all_hold_cons, <- IH.
  Qed.

  Lemma holds_conjuncts cs env (p : pred) : all_hold cs env (conjuncts p) <-> holds cs env p.
  Proof.
    enough (G : forall t (e : term t), all_hold cs env (conjuncts e) <-> holds cs env (as_pred e))
      by apply G.
    induction e; try apply all_hold_one. destruct c; try apply all_hold_one.
    cbn [conjuncts]. now rewrite all_hold_app, IHe1, IHe2.
  Qed.

  Lemma all_conjuncts cs env (ps : list pred) :
    all_hold cs env (flat_map conjuncts ps) <-> all_hold cs env ps.
  Proof.
    induction ps as [|p ps IH]; [reflexivity|].
    cbn [flat_map]. now rewrite all_hold_app, all_hold_cons, holds_conjuncts, IH.
  Qed.
End Formula.

Notation pred := (term Boolean).
