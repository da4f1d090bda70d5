package com.example.kilns;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "kiln")
public class Kiln {
  @Id Long id;
  Integer heat;
}
