(** Invariants over variables that a refinement has dropped, and that are therefore not fields. *)

From Eb2jml Require Export Search.

Section Dropped.
  Context `{Strategy}.

  (** The first conjunct that defines an open variable, and the other conjuncts. *)
  Fixpoint define (open : list ident) (ps : list pred) : option (definition * list pred) :=
    match ps with
    | [] => None
    | p :: ps =>
        match sole_value open p, define open ps with
        | Some found, _ => Some (found, ps)
        | None, Some (found, rest) => Some (found, p :: rest)
        | None, None => None
        end
    end.

  (** The open variables that some conjuncts mention. *)
  Definition used (open : list ident) (g : list pred) := within (flat_map free g) open.

  Definition shares open (g h : list pred) :=
    existsb (fun i => among i (used open h)) (used open g).

  (** Each conjunct joins together the groups with which it shares an open variable. *)
  Fixpoint groups (open : list ident) (ps : list pred) : list (list pred) :=
    match ps with
    | [] => []
    | p :: ps =>
        let others := groups open ps in
        (p :: concat (filter (shares open [p]) others))
        :: filter (fun g => negb (shares open [p] g)) others
    end.

  Definition some_values open (g : list pred) : pred :=
    match used open g with [] => conjunction g | xs => Quant Existential xs (conjunction g) end.

  (** Substitutes for up to [rounds] variables; the rest go under one [∃] for each group. *)
  Fixpoint eliminate (rounds : nat) (open : list ident) (ps : list pred) : list pred :=
    match rounds, define open ps with
    | S rounds, Some (Defines t n e, rest) =>
        map (Where t n e) (eliminate rounds (without [(t, n)] open) rest)
    | _, _ => map (some_values open) (groups open ps)
    end.

  Lemma define_correct open ps : forall t n e rest,
    define open ps = Some (Defines t n e, rest) ->
    In (t, n) open /\ mentions open e = false /\
    forall cs env, typed cs env ->
      all_hold cs env ps <-> all_hold cs env (Equal (Id t n) e :: rest).
  Proof.
    induction ps as [|p ps IH]; cbn; [discriminate|]. intros t n e rest.
    destruct (sole_value open p) eqn:Sole.
    - intros [= -> <-]. apply sole_value_lawful in Sole as (I & M & To & From).
      split; [exact I|split; [exact M|]]. intros cs env T.
      specialize (To cs env T). specialize (From cs env T).
      rewrite !all_hold_one in To, From. rewrite !all_hold_cons. tauto.
    - destruct (define open ps) as [[found others]|]; [|discriminate]. intros [= -> <-].
      destruct (IH _ _ _ _ eq_refl) as (I & M & Same). split; [exact I|split; [exact M|]].
      intros cs env T. specialize (Same cs env T). rewrite all_hold_cons in Same.
      rewrite !all_hold_cons. tauto.
  Qed.

  Lemma in_used open g i :
    In i (used open g) <-> In i open /\ exists p : pred, In p g /\ In i (free p).
  Proof. unfold used. now rewrite in_within, in_flat_map. Qed.

  Lemma shares_true open g h :
    shares open g h = true <-> exists i, In i (used open g) /\ In i (used open h).
  Proof. unfold shares. rewrite existsb_exists. now setoid_rewrite among_true. Qed.

  Lemma groups_cover open ps p : In p ps <-> exists g, In g (groups open ps) /\ In p g.
  Proof.
    induction ps as [|q ps IH]; cbn [groups In]; [firstorder|]. rewrite IH. split.
    - intros [->|(g & G & I)]; [eexists; split; [left; reflexivity|now left]|].
      destruct (shares open [q] g) eqn:Shares.
      + eexists. split; [left; reflexivity|]. right. apply in_concat. exists g.
        now rewrite filter_In.
      + exists g. split; [right|exact I]. now rewrite filter_In, Shares.
    - intros (g & [<-|[G _]%filter_In] & I); [|eauto].
      destruct I as [|(g & [G _]%filter_In & I)%in_concat]; eauto.
  Qed.

  Definition apart open (gs : list (list pred)) :=
    forall g h i, In g gs -> In h gs -> In i (used open g) -> In i (used open h) -> g = h.

  Lemma groups_apart open ps : apart open (groups open ps).
  Proof.
    induction ps as [|p ps IH]; [now intros g h i []|]. cbn [groups].
    assert (Alone : forall h i,
      In h (filter (fun g => negb (shares open [p] g)) (groups open ps)) ->
      In i (used open (p :: concat (filter (shares open [p]) (groups open ps)))) ->
      ~ In i (used open h)).
    { intros h i [Ih No%negb_true_iff]%filter_In (Open & q & Iq & Read)%in_used Used.
      apply not_true_iff_false in No. apply No.
      destruct Iq as [<-|(g & [Ig Shares]%filter_In & Iq)%in_concat].
      - apply shares_true. exists i. split; [|exact Used]. apply in_used. cbn. eauto.
      - rewrite <- (IH g h i); auto. apply in_used. eauto. }
    intros g h i [<-|G] [<-|Ih] Ug Uh;
      [reflexivity|now destruct (Alone h i)|now destruct (Alone g i)|].
    apply filter_In in G as [G _], Ih as [Ih _]. eauto.
  Qed.

  Section Meaning.
    Context (cs : carriers).

    Lemma some_values_correct open g env :
      typed cs env -> holds cs env (some_values open g) <-> solvable cs (used open g) g env.
    Proof.
      intros T. unfold some_values. destruct (used open g); [|now apply exists_conjunction].
      now rewrite holds_conjunction, solvable_closed.
    Qed.

    (** Solutions of groups that share no variable can be put together. *)
    Lemma glue open gs env :
      typed cs env -> apart open gs -> (forall g, In g gs -> solvable cs (used open g) g env) ->
      exists env', varies cs open env env' /\ forall g, In g gs -> all_hold cs env' g.
    Proof.
      intros T. induction gs as [|g gs IH]; intros Apart Each; [now exists env|].
      destruct IH as (rest & [Tr Vr] & Rest);
        [intros ? ? ? ? ?; apply Apart; now right|auto using in_cons|].
      destruct (classic (In g gs)) as [Again|New].
      { exists rest. split; [now split|]. intros h [<-|]; auto. }
      destruct (Each g (in_eq _ _)) as (own & [To Vo] & Own).
      exists (override (used open g) own rest). split; [split|].
      - apply typed_override; [exact Tr|]. intros ? ? _. apply To.
      - intros t n Out. rewrite override_out; [auto|]. rewrite in_used. tauto.
      - intros h [<-|Ih].
        + revert Own. apply all_coincide. intros p t n Ip Read.
          overridden t n (used open g); [reflexivity|]. rewrite Vo, Vr; auto.
          intros Open. apply inside, in_used. eauto.
        + generalize (Rest h Ih). apply all_coincide. intros p t n Ip Read. apply override_out.
          intros Used. apply New. rewrite (Apart g h (t, n)); auto using in_eq, in_cons.
          apply in_used. apply in_used in Used as [Open _]. eauto.
    Qed.

    Theorem groups_correct open ps env :
      typed cs env ->
      all_hold cs env (map (some_values open) (groups open ps)) <-> solvable cs open ps env.
    Proof.
      intros T. rewrite all_hold_in. split.
      - intros Each.
        destruct (glue open (groups open ps) env T (groups_apart _ _)) as (env' & V & Gs).
        + intros g G. now apply some_values_correct, Each, in_map.
        + exists env'. split; [exact V|]. apply all_hold_in.
          intros p (g & G%Gs & I)%(groups_cover open). rewrite all_hold_in in G. auto.
      - intros (env' & [T' V] & Ps) q (g & <- & G)%in_map_iff.
        apply some_values_correct; [exact T|].
        exists (override (used open g) env' env).
        split; [apply varies_override; [exact T|intros ? ? _; apply T']|].
        apply (all_coincide cs env').
        + intros p t n Ip Read. overridden t n (used open g); [reflexivity|].
          apply V. intros Open. apply inside, in_used. eauto.
        + rewrite all_hold_in in *. intros p I. apply Ps, (groups_cover open). eauto.
    Qed.

    (** What is left holds just if some values of the dropped variables satisfy the conjuncts. *)
    Theorem eliminate_correct rounds : forall open ps env,
      typed cs env -> all_hold cs env (eliminate rounds open ps) <-> solvable cs open ps env.
    Proof.
      induction rounds as [|rounds IH]; intros open ps env T; [now apply groups_correct|].
      cbn [eliminate].
      destruct (define open ps) as [[[t n e] rest]|] eqn:D; [|now apply groups_correct].
      apply define_correct in D as (I & M & Same).
      assert (Open : forall i, In i open <-> In i ((t, n) :: without [(t, n)] open)).
      { intros i. cbn [In]. rewrite in_without. cbn.
        destruct (classic ((t, n) = i)) as [<-|]; tauto. }
      rewrite (solvable_restated cs _ _ _ _ env Open (Same cs)), solvable_value, <- IH.
      - apply Forall_map.
      - auto using typed_update, eval_typed.
      - exact T.
      - rewrite in_without. cbn. tauto.
      - rewrite mentions_false in *. intros i Read. rewrite <- Open. auto.
    Qed.
  End Meaning.
End Dropped.
