package com.example.pottery.domain;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToMany;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.Set;

@Entity
public class GasKiln extends Numbered {
  @NotNull
  @Size(max = 40)
  String displayName;

  Cone hottestCone;

  @Embedded Address address;

  @Column(columnDefinition = "varchar(20) default 'a;b, (c'")
  String remark;

  @ElementCollection Set<String> shelfLabels;

  @ManyToMany Set<Glaze> testedGlazes;
}
