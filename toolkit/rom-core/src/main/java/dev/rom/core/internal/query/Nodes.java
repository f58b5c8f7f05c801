package dev.rom.core.internal.query;

import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Operator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Builds and examines conditions. */
public final class Nodes {
    /** Matches no row. */
    public static final Node FALSE = test(Builtin.FALSE);

    private Nodes() {}

    /** Returns a condition. */
    public static Node test(Operator operator, Node... arguments) {
        return new Node.Call(operator, List.of(arguments), Boolean.class);
    }

    /** Returns both conditions, of which the first may be missing. */
    public static Node and(@Nullable Node left, Node right) {
        return left == null ? right : junction(Builtin.AND, List.of(left, right));
    }

    /** Joins conditions into one flat list, so that a long chain of them is wide and not deep. */
    public static Node junction(Builtin operator, List<Node> conditions) {
        if (conditions.size() == 1) {
            return conditions.get(0);
        }
        List<Node> flat = new ArrayList<>();
        for (Node condition : conditions) {
            if (condition instanceof Node.Call call && call.operator() == operator) {
                flat.addAll(call.arguments());
            } else {
                flat.add(condition);
            }
        }
        return new Node.Call(operator, flat, Boolean.class);
    }

    /** Returns attributes of one use of a relation. */
    public static List<Node> refs(Qualifier qualifier, List<String> names) {
        List<Node> refs = new ArrayList<>(names.size());
        for (String name : names) {
            refs.add(new Node.Ref(qualifier, name));
        }
        return refs;
    }

    /** Returns the condition that the two lists are equal pair by pair. */
    public static Node equal(List<Node> left, List<Node> right) {
        List<Node> pairs = new ArrayList<>(left.size());
        for (int i = 0; i < left.size(); i++) {
            pairs.add(test(Builtin.EQ, left.get(i), right.get(i)));
        }
        return junction(Builtin.AND, pairs);
    }

    /** Returns the condition that the key is among a list of values or the rows of a subquery. */
    public static Node in(List<Node> key, Node candidates) {
        return new Node.Call(Builtin.IN, plus(key, candidates), Boolean.class);
    }

    /** Returns a longer copy of a list. */
    public static <T> List<T> plus(List<T> list, T element) {
        List<T> longer = new ArrayList<>(list.size() + 1);
        longer.addAll(list);
        longer.add(element);
        return longer;
    }

    /** Tells whether any part of an expression passes a test. Subqueries and windows are not entered. */
    static boolean contains(Node root, Predicate<Node> test) {
        Deque<Node> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            if (test.test(node)) {
                return true;
            } else if (node instanceof Node.Call call) {
                pending.addAll(call.arguments());
            } else if (node instanceof Node.Fragment fragment) {
                pending.addAll(fragment.arguments());
            }
        }
        return false;
    }
}
