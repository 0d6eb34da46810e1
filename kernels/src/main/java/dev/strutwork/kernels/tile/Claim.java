package dev.strutwork.kernels.tile;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Some members of knots, and the bodies that they depend on. */
public record Claim(List<Member> members, Excerpt excerpt) implements Serializable {

  /** Cuts a claim from a tile's halo for each group of the members that the tile owns. */
  public static Map<Integer, Claim> of(
      Map<Integer, List<Member>> groups, Excerpt halo, Names names) {
    Map<Integer, Claim> claims = new TreeMap<>();
    if (!groups.isEmpty()) {
      Bodies around = new Bodies(halo);
      Sites sites = new Sites(halo, names);
      groups.forEach((key, members) -> claims.put(key, of(members, around, sites)));
    }
    return claims;
  }

  private static Claim of(List<Member> members, Bodies around, Sites sites) {
    Excerpt halo = around.excerpt();
    BitSet struts = new BitSet();
    Set<Long> nodes = new HashSet<>();
    for (Member member : members) {
      if (member.piece() == Member.NODE) {
        nodes.add(member.number());
      } else {
        struts.set(halo.bodyOf(member.number()));
      }
    }
    int[] needed =
        Support.of(around, sites, struts::get, end -> nodes.contains(halo.node(end)), zone -> {});
    return new Claim(members, halo.select(needed));
  }

  public static Claim union(Iterable<Claim> claims) {
    List<Member> members = new ArrayList<>();
    List<Excerpt> excerpts = new ArrayList<>();
    for (Claim claim : claims) {
      members.addAll(claim.members);
      excerpts.add(claim.excerpt);
    }
    return new Claim(members, Excerpt.union(excerpts));
  }
}
