(** The paper's Pred, which it assumes to be right: formulas as JML, with [\old] on variables. *)

From Eb2jml Require Export Formula Jml.
From Coq Require Import Lia.

Section Pred.
  Context `{Signature}.

  (** What each identifier stands for, and the first local that is not in use. *)
  Record frame := { stands_for : table jterm name; unused : nat }.

  (** Substitution. No local is ever declared twice, so nothing is captured. *)
  Definition bind (f : frame) t n (e : jterm t) :=
    Build_frame (update (stands_for f) t n e) (unused f).

  Definition reserve (f : frame) := Build_frame (stands_for f) (S (unused f)).

  Definition declare (f : frame) t n := bind (reserve f) t n (JLocal t (unused f)).

  (** One quantifier for each variable, over the model set of its type. *)
  Fixpoint over_types q (xs : list ident) (body : frame -> clause) (f : frame) : clause :=
    match xs with
    | [] => body f
    | (t, n) :: xs =>
        JQuant q t (unused f) (JHas (JAll t) (JLocal t (unused f)))
          (over_types q xs body (declare f t n))
    end.

  Fixpoint rule_pred {t} (e : term t) (f : frame) : jterm t :=
    match e in term t return jterm t with
    | Id t n => stands_for f t n
    | Num z => JNum z
    | Truth => JTrue
    | All t => JAll t
    | Op o e => JOp o (rule_pred e f)
    | Maplet l r => JPair (rule_pred l f) (rule_pred r f)
    | Single e => JOf (rule_pred e f)
    | IsEmpty set => JIsEmpty (rule_pred set f)
    | Member e set => JHas (rule_pred set f) (rule_pred e f)
    | Equal l r => JEqual (rule_pred l f) (rule_pred r f)
    | Not p => JNot (rule_pred p f)
    | Connect c p q => JConnect c (rule_pred p f) (rule_pred q f)
    | Quant q xs p => over_types q xs (rule_pred p) f
    | Collect t n p =>
        JSet t (unused f)
          (JConnect And (JHas (JAll t) (JLocal t (unused f))) (rule_pred p (declare f t n)))
    | Each q t n set p =>
        JQuant q t (unused f) (JHas (rule_pred set (reserve f)) (JLocal t (unused f)))
          (rule_pred p (declare f t n))
    | Where t n e p => rule_pred p (bind f t n (rule_pred e f))
    end.

  (** [x] is [\old(x)] if it is one of [old], and otherwise the field; [x'] is the field itself. *)
  Definition rule_ident (old : list declaration) : table jterm name :=
    fun t n =>
      match n with
      | Plain x => if among (t, x) old then JOld (JField t x) else JField t x
      | Primed x => JField t x
      end.

  (** The frame of a clause in a method with these parameters. *)
  Definition place (old : list declaration) (params : list ident) :=
    Build_frame (override params JParameter (rule_ident old)) 0.

  (** * Correctness *)

  Section Correctness.
    Context (c : call) (now : object).
    Notation cs := (sets (model now)).

    Definition extends (count : nat) (ls ls' : locals) := forall t k, k < count -> ls' t k = ls t k.

    (** The frame gives the values of [env], whatever locals are declared later. *)
    Definition denotes (f : frame) (ls : locals) (env : environment) :=
      forall ls', extends (unused f) ls ls' ->
      forall t n, jeval c now ls' (stands_for f t n) = env t n.

    Lemma denotes_reserve f ls env t v :
      denotes f ls env -> denotes (reserve f) (update ls t (unused f) v) env.
    Proof.
      intros D ls' E. apply D. intros t' k Less. rewrite E by (cbn; lia).
      apply update_other. intros [= _ Same]. lia.
    Qed.

    Lemma denotes_bind f ls env t n e v :
      denotes f ls env -> (forall ls', extends (unused f) ls ls' -> jeval c now ls' e = v) ->
      denotes (bind f t n e) ls (update env t n v).
    Proof. intros D V ls' E t' n'. cbn. updated t n t' n'; auto. Qed.

    Lemma denotes_declare f ls env t n v :
      denotes f ls env -> denotes (declare f t n) (update ls t (unused f) v) (update env t n v).
    Proof.
      intros D. apply denotes_bind; [now apply denotes_reserve|].
      intros ls' E. cbn. rewrite E by (cbn; lia). apply update_same.
    Qed.

    Lemma quantify_one_by_one q t n xs env (body : environment -> Prop) :
      quantify q (typed_on cs ((t, n) :: xs)) (fun new => body (override ((t, n) :: xs) new env)) =
      quantify q (lies cs t)
        (fun v => quantify q (typed_on cs xs)
          (fun new => body (override xs new (update env t n v)))).
    Proof.
      assert (apart : forall new, typed_on cs ((t, n) :: xs) new ->
        lies cs t (new t n) /\ typed_on cs xs new /\
        override ((t, n) :: xs) new env = override xs new (update env t n (new t n))).
      { intros new T. split; [apply T; now left|]. split; [intros ? ? ?; apply T; now right|].
        apply table_ext. intros t' n'. overridden t' n' xs; [apply override_in; now right|].
        updated t n t' n'; [apply override_in; now left|apply override_out; now intros []]. }
      assert (joined : forall v new, lies cs t v -> typed_on cs xs new ->
        let all := override xs new (update env t n v) in
        typed_on cs ((t, n) :: xs) all /\ override ((t, n) :: xs) all env = all).
      { intros v new L T. split.
        - intros t' n' I. overridden t' n' xs; [auto|]. updated t n t' n'; [exact L|now destruct I].
        - apply table_ext. intros t' n'. overridden t' n' ((t, n) :: xs); [reflexivity|].
          cbn in inside. rewrite override_out, update_other; tauto. }
      apply propositional_extensionality. destruct q; cbn [quantify]; split.
      - intros B v L new T. destruct (joined v new L T) as [T' <-]. auto.
      - intros B new (L & T & ->)%apart. auto.
      - intros (new & (L & T & ->)%apart & B). eauto.
      - intros (v & L & new & T & B). destruct (joined v new L T) as [T' E]. rewrite <- E in B.
        eauto.
    Qed.

    Lemma over_types_correct q (body : frame -> clause) (meaning : environment -> Prop) :
      (forall f ls env, denotes f ls env -> jeval c now ls (body f) = meaning env) ->
      forall xs f ls env, denotes f ls env ->
      jeval c now ls (over_types q xs body f) =
      quantify q (typed_on cs xs) (fun new => meaning (override xs new env)).
    Proof.
      intros B. induction xs as [|[t n] xs IH]; intros f ls env D.
      - cbn. rewrite (B f ls env D). apply propositional_extensionality.
        change (meaning env <-> quantify q (typed_on cs []) (fun _ => meaning env)).
        assert (typed_on cs [] env) by now intros ? ? []. destruct q; cbn; firstorder.
      - rewrite quantify_one_by_one. cbn [over_types jeval]. apply quantify_ext; intros v.
        + now rewrite update_same.
        + intros _. now apply IH, denotes_declare.
    Qed.

    (** A formula and its translation have the same value. *)
    Theorem pred_correct t (e : term t) : forall f ls env,
      denotes f ls env -> jeval c now ls (rule_pred e f) = eval cs env e.
    Proof.
      induction e; intros fr ls env D; cbn [rule_pred jeval eval];
        try rewrite (IHe fr ls env D);
        try rewrite (IHe1 fr ls env D), (IHe2 fr ls env D); try reflexivity.
      - now apply D.
      - now apply (over_types_correct q (rule_pred e) (fun env => eval cs env e)).
      - extensionality v. cbn. rewrite update_same. f_equal. now apply IHe, denotes_declare.
      - apply quantify_ext; intros v.
        + now rewrite update_same, (IHe1 _ _ env) by now apply denotes_reserve.
        + intros _. now apply IHe2, denotes_declare.
      - apply IHe2, denotes_bind; [exact D|]. intros ls' E. apply IHe1.
        intros ls'' E'. apply D. intros t' k Less. now rewrite E', E.
    Qed.

    (** [\old] is needed on the fields that may have changed, and nowhere else. *)
    Theorem old_on_variables old params (p : pred) :
      changes_only old (model (before c)) (model now) ->
      true_of c now (rule_pred p (place old params)) =
      holds (sets (model (before c)))
        (override params (arguments c) (between (model (before c)) (model now))) p.
    Proof.
      intros [<- Kept]. apply (pred_correct Boolean). intros ls _ t n. cbn.
      overridden t n params; [reflexivity|]. destruct n; cbn; [|reflexivity].
      destruct (amongP (t, x) old); cbn; auto.
    Qed.
  End Correctness.

  Lemma in_one_state c params (p : pred) :
    let s := model (before c) in
    true_of c (before c) (rule_pred p (place [] params)) =
    holds (sets s) (override params (arguments c) (read s)) p.
  Proof. now apply old_on_variables. Qed.
End Pred.
