package org.tervo.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.base.InputException;

/** The layouts of the statistical offices, with synthetic numbers. */
class LayoutsTest {
    private static void assertRead(Sample sample, String periods, String values) {
        assertEquals(periods, sample.periods());
        assertArrayEquals(
                Arrays.stream(values.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                sample.values(),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            date,a,date,gdp~2040-01-01,7,2040-04-01,1~2040-04-01,8,2040-07-01,2 | 2040Q1..2040Q3 | NaN 1 2
            year,a,,year.1,gdp~2040,7,,2041,1~2041,8,,2042,2~2042,9 | 2040..2042 | NaN 1 2
            a,date,gdp,date~7,2040Q1,1,2040Q2~8,2040Q2,2,2040Q3 | 2040Q1..2040Q3 | NaN 1 2
            date,a,released,gdp~2040Q1,7,2040-06-01,1~2040Q2,8,2040-09-01,2 | 2040Q1..2040Q2 | 1 2
            s,2040,,2041,2042*,2043 (p)~gdp,1,,2,3,4 | 2040..2043 | 1 2 3 4
            s,2040Q4,2040 total,2041Q1,Average~gdp,1,9,2,1.5 | 2040Q4..2041Q1 | 1 2
            Nr,Jahr,gdp~1,2041,2~2,2040,1 | 2040..2041 | 1 2
            p,a,gdp~204011,1990,1~204012,1991,2 | 2040M11..2040M12 | 1 2
            ,t,a,gdp~,1,1990,1~,2,1991,2~Source: an office | 1..2 | 1 2
            ,time,gdp~0,2040,1~1,2041,2 | 2040..2041 | 1 2
            year,gdp~2040,1~2041,2~Total,3~Source: an office, 2042 | 2040..2041 | 1 2
            year,gdp~2040,1~2041,2~1,provisional | 2040..2041 | 1 2
            year,gdp~2040 1),1~2041p,2 | 2040..2041 | 1 2
            Source,An office~~Updated,2042-02-03~~Land,Code,2040,2041,~North,gdp,1,2, | 2040..2041 | 1 2
            Title~Line,,,2040Q1,2040Q2~1,Goods,gdp,1,2~2,Goods,b,.....,3 | 2040Q1..2040Q2 | 1 2
            Line,,2040,2040,2041~Line,,Q3,Q4,Q1~1,gdp,1,2,3~2,Goods,1,1,1~3,Goods,2,2,2 | 2040Q3..2041Q1 | 1 2 3
            item,2040,,,2041~,III.,IV.,Year,I.~gdp,1,2,3,4 | 2040Q3..2041Q1 | 1 2 4
            ,2040,,~,Jan,Feb,Mar~gdp,1,2,3 | 2040M01..2040M03 | 1 2 3
            ,2040,,2041~,3,4,1~gdp,1,2,3 | 2040Q3..2041Q1 | 1 2 3
            ;gdp;gdp_FLAGS;b~Dezimalstellen;1;;1~Stand vom;02.06.2041;;03.06.2041~2040-01;1,5;;1~2040-02;.;Kein Wert;1 | 2040M01..2040M02 | 1.5 NaN
            Description,Output~Unit:,bn~Multiplier:,1~Time Period,gdp~2040-01,1~2040-02,ND | 2040M01..2040M02 | 1 NaN
            Title,Output,Prices~CDID,gdp,b~Release date,03-02-2041,04-02-2041~2039,,1~2040,1,1 | 2039..2040 | NaN 1
            Price,gdp~Ticker,ABC~Date,~2040-01-01,1~2040-02-01,2 | 2040M01..2040M02 | 1 2
            Jahr;Monat;gdp~2040;Dezember;1,5~;Januar-Dezember;9~2041;Januar;2 | 2040M12..2041M01 | 1.5 2
            Év;Időszak;gdp~2040.;IV. negyedév;1~;I–IV. negyedév;9~2041.;I. negyedév;2 | 2040Q4..2041Q1 | 1 2
            Series,Year,Period,gdp~S,2040,M12,1~S,2040,M13,9~S,2041,M01,2 | 2040M12..2041M01 | 1 2
            "year" "gdp"~"1" 2040 1~"2" 2041 NA | 2040..2041 | 1 NaN
            "gdp","b"~"2040",1,5~"2041",2,5 | 2040..2041 | 1 2
            year   gdp~2040     1~2041  2.5 | 2040..2041 | 1 2.5
            u,geo\\time>2041 >2040 >2039~gdp>2 ep>1 b>: c | 2039..2041 | NaN 1 2
            date,series,value~2040Q1,gdp,1~2040Q1,b,7~2040Q2,gdp,2 | 2040Q1..2040Q2 | 1 2
            s,1,2,3~gdp,1,2,3 | 1..3 | 1 2 3
            t,gdp~2040.09,1~2040.1,2~2040.11,3 | 2040M09..2040M11 | 1 2 3
            freq,item,TIME_PERIOD,OBS_VALUE~A,gdp,2040,1~A,gdp,2041,2 | 2040..2041 | 1 2
            TIME,2040,,2041~GEO (Labels)~gdp,1,p,2,p~Special value~:,not available | 2040..2041 | 1 2
            ,Output~Frequency,Quarter~Start,Mar-2040~Scale,3~Series ID,gdp~2040-03-01,1~2040-06-01,2 | 2040Q1..2040Q2 | 1 2
            s,2040~gdp,1 | 2040 | 1
            s,2040,2041~gdp,2001,2002~b,2002,2003 | 2040..2041 | 2001 2002
            t,gdp~1,2001~2,2002 | 1..2 | 2001 2002
            iso,year,gdp~AAA,2040,2001~AAA,2041,2002 | 2040..2041 | 2001 2002
            """)
    void findsTheTableUnaided(String text, String periods, String values) {
        Sample sample = new Sample(text, null, "gdp");
        assertRead(sample, periods, values);
        assertEquals("", sample.warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2040 4th quarter | 2041 1st quarter | 2040Q4..2041Q1
            4. Quartal 2040 | 1. Quartal 2041 | 2040Q4..2041Q1
            2040-T4 | 1er trimestre 2041 | 2040Q4..2041Q1
            4Q2040 | 2041. I. n.év | 2040Q4..2041Q1
            IV/2040 | I/2041 | 2040Q4..2041Q1
            décembre 2040 | janv. 2041 | 2040M12..2041M01
            2040. február | 2040. márc. | 2040M02..2040M03
            Mai 2040 | Juni 2040 | 2040M05..2040M06
            12/2040 | 01/2041 | 2040M12..2041M01
            31-Dec-2040 | "March 31, 2041" | 2040Q4..2041Q1
            2040-10-01T00:00:00.000+02:00 | 2041-01-01 00:00:00 CET | 2040Q4..2041Q1
            X2040 | 2041. | 2040..2041
            """)
    void readsEachSpellingDownAndAcross(String first, String second, String periods) {
        assertRead(new Sample("p,gdp~" + first + ",1~" + second + ",2", null, "gdp"), periods, "1 2");
        assertRead(new Sample("p," + first + "," + second + "~gdp,1,2", null, "gdp"), periods, "1 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            geo,year,gdp~A,2040,7~B,2040,1~B,2041,2 | geo=B | gdp | 2040..2041 | 1 2
            id,year,gdp~1,2040,7~2,2040,1~2,2041,2 | keys=id | gdp[2] | 2040..2041 | 1 2
            a,b,year,gdp~A,B,2040,1~A,C,2041,7 | keys=b+a default=0 | gdp[B,A] | 2040..2041 | 1 0
            item,geo,TIME_PERIOD,OBS_VALUE,MULT~Y,A,2040,1,6~Y,B,2040,7,6 | names=item keys=geo | Y[A] | 2040 | 1
            GEO: Area,ITEM: Item,TIME_PERIOD: Time,OBS_VALUE: Value~A: Aland,Y: Output,2040,1~B: Bland,Y: Output,2040,7 | GEO=A names=ITEM | Y | 2040 | 1
            LOCATION,TIME,Value~A,2040,7~B,2040,1~B,2041,2 | names=LOCATION | B | 2040..2041 | 1 2
            item,geo\\TIME_PERIOD>2040>2041~Y,A>1>2~Y,B>7>7 | geo=A names=item | Y | 2040..2041 | 1 2
            item,geo\\TIME_PERIOD>2040>2041~Y,A>1>2~Y,B>7>7 | keys=geo | Y[B] | 2040..2041 | 7 7
            t,x~2040,9~2040 Q1,1~2040 Q2,2~2040 JAN,7 | frequency=quarterly | x | 2040Q1..2040Q2 | 1 2
            t,x~204001,1~204002,2~2040,9 | frequency=monthly | x | 2040M01..2040M02 | 1 2
            Year,Q1,Q2,Q3,Q4,Annual~2040,1,2,3,4,10 | frequency=quarterly | value | 2040Q1..2040Q4 | 1 2 3 4
            t,x~Levels~2040,7~2041,8~Growth~2040,1~2041,2 | section=Growth | x | 2040..2041 | 1 2
            s,2040,2041~Levels~x,7,8~Growth~x,1,2 | section=Growth | x | 2040..2041 | 1 2
            t,x~2040,9~2040 Q1,1~2040 JAN,7 | frequency=yearly | x | 2040 | 9
            t,x~2040M03,6~2040M01,1~2040M02,2 | frequency=quarterly aggregate=mean | x | 2040Q1 | 3
            t,x~2040M03,6~2040M01,1~2040M02,2 | frequency=quarterly aggregate=last | x | 2040Q1 | 6
            t,x~2040M03,6~2040M01,1~2040M02,2 | frequency=quarterly aggregate=first | x | 2040Q1 | 1
            s,2040Q1,2040Q2,2040Q3,2040Q4~x,1,2,3,4 | frequency=yearly aggregate=sum | x | 2040 | 10
            t,x~2040-01-01,1~2040-04-01,2~2040-07-01,3~2040-10-01,4 | frequency=yearly aggregate=sum | x | 2040 | 10
            t,x~2040-W01,1~2040-W02,2~2040-W03,3~2040-W04,6 | frequency=monthly aggregate=mean | x | 2040M01 | 3
            t,x~2040-41,1~2041/42,2 | frequency=yearly | x | 2040..2041 | 1 2
            """)
    void followsTheOptions(String text, String options, String name, String periods, String values) {
        Sample sample = new Sample(text, options, name);
        assertRead(sample, periods, values);
        assertEquals("", sample.warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,x~2040M01,1~2040M02,1~2040M03,1~2040M04,1 | frequency=quarterly aggregate=sum | x is incomplete in 2040Q2
            t,x~2040M01,1~2040M02,~2040M03,1 | frequency=quarterly aggregate=mean | incomplete in 2040Q1
            t,x~2040-01-02,1~2040-01-03,1~2040-01-04,1 | frequency=monthly aggregate=last | incomplete in 2040M01
            t,x~Mar-2040,1~Jun-2040,2 | | frequency = quarterly
            t,x~2004-05,1~2005-06,2 | | fiscal
            s,2040,2O41,2042~x,1,2,3 | | '2O41' is not a period
            s,2040Q4,2040,2041Q1~x,1,9,2 | | Only the quarterly ones
            n,year,value~x,2040,1~X.,2041,2 | names=n | 'X.' is taken to differ from 'x'
            geo,year,x~Győr,2040,1~Gyor,2041,2 | geo=Győr | 'Gyor' is taken to differ
            Nr,when,x~1,2041,2~2,2040,1 | | taken from the years here
            t,x~soon,1~2040,2 | | numbers but no period
            t,x,other,y~2040Q1,1,2041Q1,2~2040Q2,1,2041Q2,2 | | 'other' are not used
            t,x~2039-12-31T23:00:00Z,1~2040-01-31T23:00:00Z,2 | | universal time
            """)
    void warnsOfWhatMayBeMeantOtherwise(String text, String options, String words) {
        String warnings = new Sample(text, options, "x").warnings();
        assertTrue(warnings.contains(words), warnings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            iso,year,x~A,2040,1~B,2040,2 | | where = [iso = "A"]
            n,Country Code,2040,2041~x,A,1,2~x,B,3,4 | names=n | where = [`Country Code` = "A"]
            t,x~Levels~2040,7~Growth~2040,1 | | where = [section = "Levels"]
            s,2040,2041~Levels~x,7,8~Growth~x,1,2 | | where = [section = "Levels"]
            a,x~2,5~2,6~3,5 | | add one of periods
            iso,year,x~A,2040,1 | iso=B | There are A.
            t,x~2040-01-30,1~2040-01-31,2 | | daily
            t,x~2040M01,1~2040M02,2 | frequency=quarterly | frequency = quarterly, aggregate = mean
            t,x~2040Q1,1~2040Q2,2 | frequency=yearly | add aggregate
            t,x~2040,1~2041,2 | frequency=monthly aggregate=sum | not monthly
            t,x~1/2/2040,1~1/3/2040,2 | frequency=monthly aggregate=sum | dates = day_first
            s,Jan-40,Feb-40~x,1,2 | | century
            s,2040,2041~x,1,2~s,2042,2043~y,3,4 | | second header
            t,x,y~2040,1,2~t,y,x~2041,3,4 | | 't' is not a period
            t,x~2040,5 bn | | not a number
            t,x~2040,5 m | | not a number
            t,x~2040,- | | dash
            name,x~a,1.5~b,2.5 | | No other column has periods
            n,year,a,b~x,2040,1,2 | names=n | column = "a"
            <html><table> | | web page
            """)
    void refusesWithTheRemedy(String text, String options, String words) {
        String message = assertThrows(InputException.class, () -> new Sample(text, options, "x").values())
                .diagnostic()
                .message();
        assertTrue(message.contains(words), message);
    }

    @Test
    void aPanelIsTheSameLongAndWideInAnyOrder() {
        Random random = new Random(1);
        for (int round = 0; round < 50; round++) {
            double[] values = random.doubles(2 + random.nextInt(9), -3000, 3000)
                    .map(Math::rint)
                    .toArray();
            Period first =
                    new Period(Frequency.values()[round % 3], 2000 * Frequency.values()[round % 3].perYear() + round);
            List<String> rows = new ArrayList<>();
            StringBuilder[] wide = {
                new StringBuilder("geo,item"), new StringBuilder("A,gdp"), new StringBuilder("B,gdp")
            };
            for (int i = 0; i < values.length; i++) {
                rows.add("A,gdp," + first.plus(i) + "," + i);
                rows.add("B,gdp," + first.plus(i) + "," + values[i]);
                wide[0].append(',').append(first.plus(i));
                wide[1].append(',').append(i);
                wide[2].append(',').append(values[i]);
            }
            Collections.shuffle(rows, random);
            String options = "names=item keys=geo";
            assertArrayEquals(
                    values, new Sample("geo,item,period,value~" + String.join("~", rows), options, "gdp[B]").values());
            assertArrayEquals(values, new Sample(String.join("~", wide), options, "gdp[B]").values());
        }
    }
}
