(** Typing conjuncts. A Java value may hold objects from outside the carrier sets, so a field or an
    argument is told to lie in its model set, unless the model says so already. *)

From Eb2jml Require Export Search.

Section Typing.
  Context `{Strategy}.

  (** Whether every Java value of the type is a value of the model. *)
  Fixpoint is_exact (t : ty) : bool :=
    match t with
    | Int | Boolean => true
    | Carrier _ => false
    | Pow t => is_exact t
    | Prod a b => is_exact a && is_exact b
    end.

  Definition typing (i : ident) : pred := Member (Id (fst i) (snd i)) (All (fst i)).

  Fixpoint is_pattern {t} (e : term t) : bool :=
    match e with Id _ _ => true | Maplet l r => is_pattern l && is_pattern r | _ => false end.

  Definition is_known (unseen : list ident) (i : ident) :=
    match snd i with Plain _ => negb (among i unseen) | Primed _ => false end.

  (** Whether the conjunct keeps in their model sets all of [unseen] that it mentions. *)
  Definition gives_types (unseen : list ident) {t} (p : term t) : bool :=
    match p with
    | Member pattern e | Equal pattern e => is_pattern pattern && forallb (is_known unseen) (free e)
    | _ => false
    end.

  (** Those of [unseen] whose first conjunct does not do so. *)
  Fixpoint untyped (unseen : list ident) (ps : list pred) : list ident :=
    match ps with
    | [] => unseen
    | p :: ps =>
        (if gives_types unseen p then [] else within (free p) unseen)
        ++ untyped (without (free p) unseen) ps
    end.

  (** The predicates with their ranges, after the typing conjuncts that [xs] need. *)
  Definition with_typings (xs : list ident) (ps : list pred) : list pred :=
    let stated := map ranged ps in
    let inexact := filter (fun i => negb (is_exact (fst i))) xs in
    map typing (untyped inexact (flat_map conjuncts stated)) ++ stated.

  Lemma exact_lies cs t : is_exact t = true -> forall v, lies cs t v.
  Proof. induction t; cbn; try easy; [auto|]. intros []%andb_true_iff. auto. Qed.

  Lemma pattern_typed cs env t (e : term t) :
    is_pattern e = true -> lies cs t (eval cs env e) -> typed_on cs (free e) env.
  Proof.
    induction e; cbn; try discriminate.
    - now intros _ L t' n' [[= <- <-]|[]].
    - intros []%andb_true_iff [] t n []%in_app_iff; [now apply IHe1|now apply IHe2].
  Qed.

  Definition typed_but cs (xs : list ident) (env : environment) :=
    nonempty cs /\ forall t x, ~ In (t, Plain x) xs -> lies cs t (env t (Plain x)).

  Lemma gives_types_correct cs env unseen t (p : term t) :
    typed_but cs unseen env -> gives_types unseen p = true -> holds cs env (as_pred p) ->
    typed_on cs (free p) env.
  Proof.
    intros [N T].
    assert (Known : forall u (e : term u),
      forallb (is_known unseen) (free e) = true -> typed_on cs (free e) env).
    { intros u e All t' n I. rewrite forallb_forall in All. apply All in I.
      destruct n; [|discriminate]. apply T. rewrite <- among_true.
      now apply not_true_iff_false, negb_true_iff. }
    destruct p; try discriminate; cbn;
      intros [Pattern E%Known]%andb_true_iff P t' n [I|I]%in_app_iff;
      auto; revert I; apply pattern_typed; try exact Pattern;
        pose proof (eval_lies cs env _ p2 N E) as L.
    - exact (L _ P).
    - now rewrite P.
  Qed.

  Lemma untyped_suffices cs env ps : forall unseen,
    typed_but cs unseen env -> all_hold cs env ps -> typed_on cs (untyped unseen ps) env ->
    typed_but cs [] env.
  Proof.
    induction ps as [|p ps IH]; intros unseen [N T] Ps Told; cbn [untyped] in Told.
    - split; [exact N|]. intros t x _. destruct (classic (In (t, Plain x) unseen)); auto.
    - apply all_hold_cons in Ps as [P Ps]. apply (IH (without (free p) unseen)); [|exact Ps|].
      + split; [exact N|]. intros t x Out. rewrite in_without in Out.
        destruct (classic (In (t, Plain x) unseen)) as [I|]; [|auto].
        assert (Read : In (t, Plain x) (free p)) by (apply NNPP; tauto).
        destruct (gives_types unseen p) eqn:G.
        * now apply (gives_types_correct cs env unseen Boolean p).
        * apply Told, in_or_app. left. now apply in_within.
      + intros t n I. apply Told, in_or_app. now right.
  Qed.

  (** Whatever Java values [xs] have, the clauses hold just if those are values of the model and
      satisfy the predicates. The second hypothesis says that the primed names hold nothing new. *)
  Theorem typings_correct cs env xs ps :
    typed_but cs xs env -> (typed_but cs [] env -> typed cs env) ->
    all_hold cs env (with_typings xs ps) <-> typed cs env /\ all_hold cs env ps.
  Proof.
    intros [N T] Primes. unfold with_typings. rewrite all_hold_app. split.
    - intros [Told Ps]. enough (Typed : typed cs env) by now rewrite all_ranged in Ps.
      apply all_conjuncts in Ps.
      refine (Primes
        (untyped_suffices cs env _ (filter (fun i => negb (is_exact (fst i))) xs) _ Ps _)).
      + split; [exact N|]. intros t n Out. rewrite filter_In in Out. cbn in Out.
        destruct (is_exact t) eqn:E; [now apply exact_lies|auto].
      + intros t n I. rewrite all_hold_in in Told. exact (Told _ (in_map typing _ _ I)).
    - intros [Typed Ps]. rewrite all_ranged by exact Typed. split; [|exact Ps].
      apply all_hold_in. intros p ([t n] & <- & _)%in_map_iff. apply Typed.
  Qed.
End Typing.
