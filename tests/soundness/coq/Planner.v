(** One strategy, to show that the rules of search can be kept for every formula. It tests what is
    closed, takes a range or a value from the next conjunct if it can, and otherwise the type. *)

From Eb2jml Require Export Search.

Section Planner.
  Context `{Signature}.

  Inductive limit := Within t (n : name) (set : term (Pow t)) | Value t (n : name) (e : term t).

  Definition limited (l : limit) : ident := match l with Within t n _ | Value t n _ => (t, n) end.

  Definition said (l : limit) : pred :=
    match l with Within t n set => Member (Id t n) set | Value t n e => Equal (Id t n) e end.

  Definition is_closed xs (l : limit) :=
    match l with Within _ _ e | Value _ _ e => negb (mentions xs e) end.

  Definition name_of {t} (e : term t) := match e with Id _ n => Some n | _ => None end.

  Definition limit_of {t} (p : term t) : option limit :=
    match p with
    | Member x set => option_map (fun n => Within _ n set) (name_of x)
    | Equal x e => option_map (fun n => Value _ n e) (name_of x)
    | _ => None
    end.

  Lemma limit_said (p : pred) l : limit_of p = Some l -> p = said l.
  Proof.
    assert (Name : forall t (e : term t) n, name_of e = Some n -> e = Id t n)
      by (destruct e; cbn; congruence).
    enough (G : forall t (e : term t), limit_of e = Some l -> as_pred e = said l) by apply G.
    destruct e; try discriminate; cbn; destruct (name_of e1) eqn:N; try discriminate;
      intros [= <-]; now rewrite (Name _ _ _ N).
  Qed.

  Definition take (l : limit) : plan -> plan :=
    match l with Within t n set => Range t n set | Value t n e => Inline t n e end.

  Definition usable x xs (p : pred) : option limit :=
    match limit_of p with
    | Some l =>
        if among (limited l) [x] && negb (among x xs) && is_closed (x :: xs) l
        then Some l else None
    | None => None
    end.

  Fixpoint simple_plan (xs : list ident) (ps : list pred) : plan :=
    let pending := filter (fun p => mentions xs p) ps in
    fold_right Test
      match xs with
      | [] => Done
      | x :: xs =>
          match usable x xs (hd Truth pending) with
          | Some l => take l (simple_plan xs (tl pending))
          | None => Range (fst x) (snd x) (All (fst x)) (simple_plan xs pending)
          end
      end
      (filter (fun p => negb (mentions xs p)) ps).

  Lemma testing_first outside xs (ps : list pred) rest :
    finds outside xs (filter (fun p => mentions xs p) ps) rest ->
    finds outside xs ps (fold_right Test rest (filter (fun p => negb (mentions xs p)) ps)).
  Proof.
    intros Rest. apply (by_reordering outside xs xs ps
      (filter (fun p => negb (mentions xs p)) ps ++ filter (fun p => mentions xs p) ps)); [easy| |].
    - intros p. rewrite in_app_iff, !filter_In. destruct (mentions xs p); cbn; intuition.
    - revert Rest. generalize (filter (fun p : pred => mentions xs p) ps). intros pending Rest.
      induction ps as [|p ps IH]; cbn; [exact Rest|].
      destruct (mentions xs p) eqn:M; [exact IH|now apply by_testing].
  Qed.

  Lemma simple_plan_lawful outside xs : forall ps, finds outside xs ps (simple_plan xs ps).
  Proof.
    induction xs as [|[t n] xs IH]; intros ps; cbn [simple_plan]; apply testing_first.
    - induction ps as [|p ps IH]; cbn [filter]; [constructor|].
      now rewrite (proj2 (mentions_false [] _ p)).
    - destruct (filter _ ps) as [|p pending]; [now apply by_type|]. cbn [hd tl]. unfold usable.
      destruct (limit_of p) as [l|] eqn:L; [|now apply by_type].
      destruct (amongP (limited l) [(t, n)]) as [[Same|[]]|]; [|now apply by_type].
      destruct (amongP (t, n) xs); [now apply by_type|].
      destruct (is_closed _ l) eqn:Closed; [|now apply by_type].
      apply limit_said in L as ->.
      destruct l; injection Same as <- <-; apply negb_true_iff in Closed;
        [now apply by_range|now apply by_substitution].
  Qed.

  Definition simple_value (xs : list ident) (p : pred) : option definition :=
    match limit_of p with
    | Some (Value t n e) =>
      if among (t, n) xs && negb (mentions xs e) then Some (Defines t n e) else None
    | _ => None
    end.

  Lemma simple_value_lawful xs p t n e :
    simple_value xs p = Some (Defines t n e) ->
    In (t, n) xs /\ mentions xs e = false /\ equivalent [p] [Equal (Id t n) e].
  Proof.
    enough (G : forall found, simple_value xs p = Some found -> let (t, n, e) := found in
      In (t, n) xs /\ mentions xs e = false /\ equivalent [p] [Equal (Id t n) e]) by apply G.
    unfold simple_value. intros found. destruct (limit_of p) as [[|u x v]|] eqn:L; try discriminate.
    destruct (amongP (u, x) xs), (mentions xs v) eqn:M; try discriminate.
    intros [= <-]. apply limit_said in L as ->. now repeat split.
  Qed.

  Definition simple_strategy : Strategy := {|
    plans := fun _ => simple_plan;
    plans_lawful := simple_plan_lawful;
    refutes := fun _ _ => false;
    sole_value := simple_value;
    sole_value_lawful := simple_value_lawful
  |}.
End Planner.
