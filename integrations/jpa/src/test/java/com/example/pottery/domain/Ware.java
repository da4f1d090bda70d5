package com.example.pottery.domain;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.TableGenerator;

@Entity
@Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
public abstract class Ware {
  @Id
  @GeneratedValue(strategy = GenerationType.TABLE, generator = "wares")
  @TableGenerator(name = "wares", table = "counters", pkColumnValue = "ware")
  Long id;
}
