classdef prob_known_angle < problem
    % The rotation between two views from four pairs of rays, when its angle is known. s is the
    % cosine of half the angle, and [s; u] the unit quaternion (Martyushev and Li, 2019).

    methods

        function [in, out] = gen_arg_subs(~)
            in = struct('q', sym('a', [3, 4]), 'qq', sym('b', [3, 4]), 's', sym('s'));
            out = struct('u', sym('u', [3, 1]));
        end

        function [equations, abbreviations] = gen_eqs_sym(obj)
            [in, out] = obj.gen_arg_subs();
            R = sym_quat2dcm([in.s; out.u]);
            equations = in.s^2 + sum(out.u.^2) - 1;
            % With the origin at one point, each other pair is linear in that point's two depths.
            for origin = 1:4
                rows = sym([]);
                for other = mod(origin + [0, 1], 4) + 1
                    first = cross(in.q(:, origin), in.q(:, other));
                    second = cross(in.qq(:, origin), in.qq(:, other));
                    rows(end + 1, :) = [in.qq(:, other).' * R * first, ...
                                        second.' * R * in.q(:, other)]; %#ok<AGROW>
                end
                equations(end + 1) = det(rows); %#ok<AGROW>
            end
            abbreviations = struct();
        end

        function [in, out] = rand_arg_zp(~, p)
            [in, out] = vzp_rand_relpose_pinhole(4, p, {'q', 'qq', 's'}, {'u'});
        end

        function [in, out] = rand_arg_rl(~)
            [in, out] = vrl_rand_relpose_pinhole(4, {'q', 'qq', 's'}, {'u'});
        end

    end
end
