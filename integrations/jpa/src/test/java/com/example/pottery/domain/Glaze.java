package com.example.pottery.domain;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import org.hibernate.envers.Audited;

@Entity
@Audited
@Table(name = "glazes")
public class Glaze {
  @Id
  @GeneratedValue(generator = "recipes")
  @SequenceGenerator(name = "recipes", sequenceName = "recipe_ids", allocationSize = 10)
  Long code;

  String colorName;
}
