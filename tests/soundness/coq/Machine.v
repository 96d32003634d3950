(** Event-B machines: syntax, steps, runs and proof obligations. Nothing here knows of JML. *)

From Eb2jml Require Export Formula.

Section Machine.
  Context `{Signature}.

  (** [x, y ≔ E, F] is two actions, and [f(x) ≔ E] is an assignment to [f]. *)
  Inductive action :=
  | Becomes t (x : string) (e : term t)
  | BecomesIn t (x : string) (set : term (Pow t))
  | BecomesSuchThat (xs : list declaration) (p : pred).

  Record event := {
    label : string;
    parameters : list declaration;
    guards : list pred;
    actions : list action
  }.

  (** A machine with all that it sees and inherits. The invariants are those of its abstractions
      too, and may mention the variables that it has [dropped]. *)
  Record machine := {
    carrier_sets : list string;
    constants : list declaration;
    axioms : list pred;
    variables : list declaration;
    dropped : list declaration;
    invariants : list pred;
    initialisation : list action;
    events : list event
  }.

  Definition targets (a : action) : list declaration :=
    match a with Becomes t x _ | BecomesIn t x _ => [(t, x)] | BecomesSuchThat xs _ => xs end.

  Definition reads (a : action) : list ident :=
    match a with Becomes _ _ e | BecomesIn _ _ e | BecomesSuchThat _ e => free e end.

  Definition assigned (e : event) := flat_map targets (actions e).

  (** * What Rodin's static checker ensures *)

  (** Only [xs :∣ P] has primes, and only on [xs]. *)
  Definition own_primes (a : action) :=
    forall t x, In (t, Primed x) (reads a) ->
    match a with BecomesSuchThat xs _ => In (t, x) xs | _ => False end.

  Record checked_event (m : machine) (e : event) : Prop := {
    guards_unprimed : forall g t x, In g (guards e) -> ~ In (t, Primed x) (free g);
    actions_primed : forall a, In a (actions e) -> own_primes a;
    assigns_variables : incl (assigned e) (variables m)
  }.

  Record checked (m : machine) : Prop := {
    constants_apart : forall d, In d (constants m) -> ~ In d (variables m);
    axioms_constant : forall p, In p (axioms m) ->
      mentions (map plain (variables m) ++ map primed (variables m)) p = false;
    initialisation_primed : forall a, In a (initialisation m) -> own_primes a;
    initialisation_blind : forall a t x,
      In a (initialisation m) -> In (t, Plain x) (reads a) -> ~ In (t, x) (variables m);
    events_checked : forall e, In e (events m) -> checked_event m e
  }.

  (** * States *)

  Definition axioms_hold m s := all_hold (sets s) (read s) (axioms m).

  (** The invariants hold for some values of the dropped variables. *)
  Definition invariants_hold m s :=
    holds (sets s) (read s)
      (Quant Existential (map plain (dropped m)) (conjunction (invariants m))).

  Definition legal m s := well_typed s /\ axioms_hold m s /\ invariants_hold m s.

  (** * Steps *)

  (** An action reads [env], the state before, and says what its targets are in [s']. *)
  Definition acts cs (env : environment) (s' : state) (a : action) : Prop :=
    match a with
    | Becomes t x e => field s' t x = eval cs env e
    | BecomesIn t x set => eval cs env set (field s' t x)
    | BecomesSuchThat xs p =>
        exists new, typed_on cs (map primed xs) new /\
          holds cs (override (map primed xs) new env) p /\
          forall t x, In (t, x) xs -> field s' t x = new t (Primed x)
    end.

  Definition bound_by (e : event) := map plain (parameters e).

  Definition enabled_with e (args : environment) s :=
    typed_on (sets s) (bound_by e) args /\
    all_hold (sets s) (override (bound_by e) args (read s)) (guards e).

  (** All the actions read the same state: they are simultaneous. *)
  Definition step_with e args s s' :=
    enabled_with e args s /\
    Forall (acts (sets s) (override (bound_by e) args (read s)) s') (actions e) /\
    changes_only (assigned e) s s'.

  Definition enabled e s := exists args, enabled_with e args s.
  Definition step e s s' := exists args, step_with e args s s'.

  (** A variable that the initialisation leaves out is any value of its type. *)
  Definition initial m s :=
    well_typed s /\ axioms_hold m s /\
    exists before, changes_only (variables m) before s /\
      Forall (acts (sets s) (read before) s) (initialisation m).

  (** The finite runs, latest state first. *)
  Inductive run (m : machine) : list state -> Prop :=
  | run_starts s : initial m s -> run m [s]
  | run_steps e s s' past :
    run m (s :: past) -> In e (events m) -> step e s s' -> run m (s' :: s :: past).

  (** * Proof obligations *)

  (** INV, for the initialisation and for each event. *)
  Record invariants_proved (m : machine) : Prop := {
    established : forall s, initial m s -> invariants_hold m s;
    preserved : forall e s s', In e (events m) -> legal m s -> step e s s' -> invariants_hold m s'
  }.

  (** FIS: an enabled event can happen. *)
  Definition feasible m := forall e args s,
    In e (events m) -> legal m s -> enabled_with e args s -> exists s', step_with e args s s'.

  (** Types and axioms need no obligation. *)
  Lemma step_typed e s s' : well_typed s -> step e s s' -> well_typed s'.
  Proof.
    intros W (args & [T _] & Acts & S & Kept). unfold well_typed. rewrite S.
    split; [apply W|]. intros t x.
    destruct (classic (In (t, x) (assigned e))) as [I|I]; [|rewrite Kept by exact I; apply W].
    apply in_flat_map in I as (a & Ia & I). rewrite Forall_forall in Acts. specialize (Acts a Ia).
    pose proof (typed_override _ _ _ _ (proj2 (typed_read s) W) T) as Env.
    destruct a; cbn in I, Acts.
    - destruct I as [[= <- <-]|[]]. rewrite Acts. now apply eval_typed.
    - destruct I as [[= <- <-]|[]]. exact (eval_typed _ _ _ set Env _ Acts).
    - destruct Acts as (new & New & _ & Same). rewrite Same by exact I. apply New, in_primed. eauto.
  Qed.

  Lemma step_legal m e s s' :
    checked m -> invariants_proved m -> In e (events m) -> legal m s -> step e s s' -> legal m s'.
  Proof.
    intros C P I L Step. split; [eapply step_typed; [apply L|exact Step]|].
    split; [|eapply preserved; eassumption].
    destruct L as (_ & Ax & _), Step as (args & _ & _ & Only).
    apply (changes_within _ (variables m)) in Only as [S Kept]; [|now apply C].
    unfold axioms_hold. rewrite S. revert Ax. apply all_coincide. intros p t n Ip In.
    apply (axioms_constant m C) in Ip. rewrite mentions_false in Ip. apply Ip in In.
    rewrite in_app_iff, in_plain, in_primed in In. destruct n; apply Kept; eauto 6.
  Qed.
End Machine.
