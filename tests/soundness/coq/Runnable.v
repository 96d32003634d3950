(** What run-time checking is given in the place of a clause that it cannot evaluate. It is a
    consequence, so a conforming class raises no false alarm. A wrong one may go unnoticed. *)

From Eb2jml Require Export Jml.

Section Runnable.
  (** [runs] is any judgement of what can be evaluated. *)
  Context `{Signature} (runs : forall t, jterm t -> bool).

  (** The identity on clauses. It lets a function on them recurse over terms of every type. *)
  Definition as_clause {t} : jterm t -> clause :=
    match t with Boolean => fun p => p | _ => fun _ => JTrue end.

  (** [known] says that the clause is true wherever the result is evaluated. Otherwise what follows
      a conjunct that does not run is left out too, since it may need that one to be defined. *)
  Fixpoint weaken (known : bool) {t} (p : jterm t) : clause :=
    if runs t p then as_clause p else
    match p with
    | JConnect And a b =>
        if known || runs _ a then JConnect And (weaken known a) (weaken known b) else weaken known a
    | JConnect Or a b => JConnect Or (weaken false a) (weaken false b)
    | JConnect Implies a b => if runs _ a then JConnect Implies a (weaken known b) else JTrue
    | JQuant q t k range body =>
        if runs _ range
          then JQuant q t k range (weaken (if q then known else false) body) else JTrue
    | _ => JTrue
    end.

  Lemma weaken_follows c now t (p : jterm t) : forall known ls,
    jeval c now ls (as_clause p) -> jeval c now ls (weaken known p).
  Proof.
    induction p; intros known ls P; cbn [weaken]; destruct runs; try exact P; try exact I.
    - destruct c0; [destruct (known || _)| |destruct runs|]; cbn in *; intuition.
    - destruct runs; [|exact I]. destruct q; cbn in *; [auto|]. destruct P as (v & R & B). eauto.
  Qed.

  Theorem weakened_clause c now (p : clause) : true_of c now p -> true_of c now (weaken true p).
  Proof. apply (weaken_follows c now Boolean). Qed.

  (** [\result <==> G] becomes [\result ==> G'], for a consequence [G'] of [G]. *)
  Theorem weakened_guard c now (g : clause) :
    true_of c now (JConnect Iff JResult g) ->
    true_of c now (JConnect Implies JResult (weaken true g)).
  Proof. intros Same Yes. apply weakened_clause, Same, Yes. Qed.
End Runnable.
